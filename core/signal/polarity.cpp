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
    for (const std::vector<double>& probe : probesOf(channel, 6, 41)) {
        const std::vector<double> pulse = filterZeroPhase(band, probe, std::ssize(probe));
        evidence.push_back(skewness(derivative(pulse)) + 0.25 * skewness(pulse));
    }
    return median(evidence) < -0.15 && quantile(evidence, 0.75) < 0;
}

} // namespace plethora
