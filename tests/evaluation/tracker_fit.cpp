#include "tests/evaluation/tracker_fit.h"

#include "core/base/parallel.h"
#include "core/signal/descriptive.h"

namespace plethora::evaluation {
namespace {

/// A number changes only if that lowers the loss by this much, which is about 1% of the error. With so few people,
/// a smaller gain is chance.
constexpr double leastLossGain = 0.01;
/// The last of trackerNumbers() are those of the reliability.
constexpr std::size_t reliabilityNumbers = 2;

/// `count` values from `first` on, in steps of 0.01.
std::vector<double> hundredths(int first, int count) {
    std::vector<double> values;
    for (int k = first; k < first + count; ++k)
        values.push_back(k / 100.0);
    return values;
}

bool countsInFit(const TrackerCase& tracked, std::optional<int> leftOutFold) {
    return tracked.isFitted && tracked.fold != leftOutFold;
}

} // namespace

const std::vector<TunedNumber<TrackerTuning>>& trackerNumbers() {
    using T = TrackerTuning;
    static const std::vector<TunedNumber<T>> numbers{
        {"fitReachSeconds", &T::fitReachSeconds, {6, 12, 20}},
        {"ridgeShare", &T::ridgeShare, {0.02, 0.1, 0.5}},
        {"levelSigmaSeconds", &T::levelSigmaSeconds, {0.25, 0.5, 1}},
        {"tiltPower", &T::tiltPower, {2, 3, 4}},
        {"tiltEndBpm", &T::tiltEndBpm, {90, 110, 130}},
        {"periodicCorrelation", &T::periodicCorrelation, {0.6, 0.7, 0.8}},
        {"movementDamping", &T::movementDamping, {0, 3, 10}},
        {"harmonicShare", &T::harmonicShare, {0, 0.5, 1}},
        {"powerFloor", &T::powerFloor, {0.02, 0.05, 0.15}},
        {"halfRateWeightWithMotion", &T::halfRateWeightWithMotion, {0, 0.2, 0.4}},
        {"halfRateWeightAlone", &T::halfRateWeightAlone, {0.2, 0.4, 0.6}},
        {"changeSigmaBpm", &T::changeSigmaBpm, {2, 3, 5}},
        {"phaseSigmaSeconds", &T::phaseSigmaSeconds, {0.7, 1.1, 1.6}},
        {"evenConcentration", &T::evenConcentration, hundredths(10, 50)},
        {"concentrationScale", &T::concentrationScale, hundredths(2, 30)}};
    return numbers;
}

/// The mean over the groups of the mean of log(1 + error), so that a recording whose pulse is lost does not decide.
double TrackerFitter::rateLoss(const TrackerTuning& tuning, std::optional<int> leftOutFold) {
    std::vector<double>& errors = m_errors[valuesOf(tuning, trackerNumbers())];
    if (errors.empty()) {
        errors.resize(m_cases.size());
        parallelFor(std::ssize(m_cases), [&](Index k) {
            if (m_cases[k].isFitted)
                errors[k] = meanErrorBpm(trackAgainstReference(m_cases[k].recording, tuning));
        });
    }
    std::map<std::string, std::vector<double>> byGroup;
    for (std::size_t k = 0; k < m_cases.size(); ++k)
        if (countsInFit(m_cases[k], leftOutFold))
            byGroup[m_cases[k].group].push_back(std::log1p(errors[k]));
    double sum = 0;
    for (const auto& [group, losses] : byGroup)
        sum += mean(losses);
    return sum / static_cast<double>(byGroup.size());
}

/// By the greatest likelihood, with the same weight for each recording.
void TrackerFitter::fitReliability(TrackerTuning& tuning, std::optional<int> leftOutFold) const {
    constexpr int steps = 100;
    std::array<std::array<double, 2>, steps + 1> weights{}; // by concentration, of wrong and of right rates
    for (const TrackerCase& tracked : m_cases) {
        if (!countsInFit(tracked, leftOutFold))
            continue;
        const std::vector<TrackedReference> points = trackAgainstReference(tracked.recording, tuning);
        for (const TrackedReference& point : points)
            if (!std::isnan(point.errorBpm))
                weights.at(std::lround(steps * std::min(point.window.concentration, 1.0)))
                    .at(point.errorBpm <= rightRateBpm ? 1 : 0) += 1 / static_cast<double>(points.size());
    }
    const auto numbers = std::span(trackerNumbers()).last(reliabilityNumbers);
    double least = std::numeric_limits<double>::infinity();
    for (const double even : numbers[0].candidates) {
        for (const double scale : numbers[1].candidates) {
            double loss = 0;
            for (int step = 0; step <= steps; ++step) {
                const double odds = std::exp((static_cast<double>(step) / steps - even) / scale);
                loss += weights.at(step)[0] * std::log1p(odds) + weights.at(step)[1] * std::log1p(1 / odds);
            }
            if (loss < least) {
                least = loss;
                tuning.evenConcentration = even;
                tuning.concentrationScale = scale;
            }
        }
    }
}

TrackerTuning TrackerFitter::fit(std::optional<int> leftOutFold) {
    TrackerTuning tuning = searchTuning(
        std::span(trackerNumbers()).first(trackerNumbers().size() - reliabilityNumbers),
        [&](const TrackerTuning& tried) { return rateLoss(tried, leftOutFold); }, leastLossGain);
    fitReliability(tuning, leftOutFold);
    return tuning;
}

} // namespace plethora::evaluation
