#pragma once

#include "core/detect/ours/tracker.h"
#include "tests/evaluation/rate_cases.h"
#include "tests/evaluation/tuning_search.h"

/// Fitting the tracker's tuning, and scoring it on people that it was not fitted to.
namespace plethora::evaluation {

/// The people of each set are dealt into this many folds. Each person on the treadmill has one.
constexpr int trackerFolds = 6;
/// A rate counts as right within this, for the reliability.
constexpr double rightRateBpm = 5;

struct TrackerCase {
    std::string group; ///< a set with a choice of channels. All groups weigh the same in a fit.
    RateCase recording;
    int fold = 0;
    bool isFitted = false; ///< else it is only scored
};

std::vector<TrackerCase> loadTrackerCases(const std::filesystem::path& shared);

struct TrackedReference {
    double errorBpm = 0; ///< absolute; NaN where the tracker gives no rate
    TrackedWindow window;
};

/// One for each point of the reference.
std::vector<TrackedReference> trackAgainstReference(const RateCase& recording, const TrackerTuning& tuning);
/// Over the points that have a rate.
double meanErrorBpm(const std::vector<TrackedReference>& points);

/// In the order of their declaration.
const std::vector<TunedNumber<TrackerTuning>>& trackerNumbers();

/// Remembers each tuning that it has tried, so that later fits are quick.
class TrackerFitter {
public:
    explicit TrackerFitter(const std::vector<TrackerCase>& cases) : m_cases(cases) {}

    TrackerTuning fit(std::optional<int> leftOutFold = {});

private:
    double rateLoss(const TrackerTuning& tuning, std::optional<int> leftOutFold);
    void fitReliability(TrackerTuning& tuning, std::optional<int> leftOutFold) const;

    const std::vector<TrackerCase>& m_cases;
    std::map<std::vector<double>, std::vector<double>> m_errors; ///< by the tuning's numbers; one for each case
};

/// The table of docs/accuracy.md.
void printTracker(const std::filesystem::path& shared);

} // namespace plethora::evaluation
