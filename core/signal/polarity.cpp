#include "core/signal/polarity.h"

#include "core/signal/descriptive.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

double skewness(std::span<const double> values) {
    const double centre = mean(values);
    const double deviation = standardDeviation(values);
    double sum = 0;
    for (const double value : values)
        sum += std::pow((value - centre) / deviation, 3);
    return sum / static_cast<double>(values.size());
}

} // namespace

bool looksInverted(const Channel& channel) {
    if (channel.rateHz < 20 || channel.seconds(channel.length()) < 1.5)
        return false;
    const Filter band = butterworthBandPass(0.5, 8, channel.rateHz);
    std::vector<double> evidence;
    std::vector<double> amplitudes;
    for (const std::vector<double>& probe : probesOf(channel, 6, 41)) {
        const std::vector<double> pulse =
            filterZeroPhase(band, movingMedian(probe, 1), std::ssize(probe)); // without dropouts
        evidence.push_back(skewness(derivative(pulse)) + 0.25 * skewness(pulse));
        amplitudes.push_back(rootMeanSquare(pulse));
    }
    // Movement is larger than the pulse and says nothing, so the quieter half may decide alone.
    std::vector<double> quiet;
    const double usual = median(amplitudes);
    for (std::size_t i = 0; i < evidence.size(); ++i)
        if (amplitudes[i] < usual)
            quiet.push_back(evidence[i]);
    constexpr std::size_t fewestQuietProbes = 10;
    return (median(evidence) < -0.15 && quantile(evidence, 0.75) < 0) ||
           (quiet.size() >= fewestQuietProbes && median(evidence) < -0.15 && quantile(quiet, 0.75) < -0.15);
}

} // namespace plethora
