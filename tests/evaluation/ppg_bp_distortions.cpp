#include "core/signal/filter.h"
#include "tests/evaluation/ppg_bp.h"

namespace plethora::evaluation {
namespace {

constexpr double driftHeightsPerMs = 0.0005;
constexpr double flatTroughMs = 250;
/// The first of two troughs: its place before the onset, its sigma, and its depth as a share of the pulse's height.
constexpr double firstTroughMs = 110;
constexpr double firstTroughSigmaMs = 35;
constexpr double firstTroughDepth = 0.06;
/// Parts the pulse from its noise, which a distortion keeps.
constexpr double cleanSigmaMs = 15;

void distort(MarkedPulse& pulse, Distortion distortion) {
    std::vector<double> values = pulse.signal.read(pulse.signal.whole());
    const std::vector<double> clean = smoothed(values, cleanSigmaMs);
    const double base = valueAt(clean, pulse.marks[0]);
    const double height = valueAt(clean, pulse.marks[1]) - base;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double ms = static_cast<double>(i) - pulse.marks[0];
        if (distortion == Distortion::RisingDrift)
            values[i] += driftHeightsPerMs * height * ms;
        else if (distortion == Distortion::FallingDrift)
            values[i] -= driftHeightsPerMs * height * ms;
        else if (distortion == Distortion::FlatTrough && ms < 0)
            values[i] += base - valueAt(clean, pulse.marks[0] + std::max(ms, -flatTroughMs));
        else if (distortion == Distortion::DoubleTrough)
            values[i] -=
                firstTroughDepth * height * std::exp(-std::pow((ms + firstTroughMs) / firstTroughSigmaMs, 2) / 2);
    }
    pulse.signal.source = inMemory(std::move(values));
}

} // namespace

std::string describeDistortion(Distortion distortion) {
    constexpr std::array names{"as recorded", "rising drift", "falling drift", "flat trough", "double trough"};
    return names.at(static_cast<std::size_t>(distortion));
}

std::vector<MarkedPulse> distorted(std::vector<MarkedPulse> pulses, Distortion distortion) {
    for (MarkedPulse& pulse : pulses)
        distort(pulse, distortion);
    return pulses;
}

} // namespace plethora::evaluation
