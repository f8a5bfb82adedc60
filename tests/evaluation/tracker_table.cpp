// The tracker's figures. Each recording is scored with a tuning that was fitted without its fold.

#include "core/signal/descriptive.h"
#include "tests/evaluation/markdown.h"
#include "tests/evaluation/tracker_fit.h"

namespace plethora::evaluation {
namespace {

void printTrackerGroup(std::span<const TrackerCase> group, const std::vector<TrackerTuning>& tunings) {
    std::vector<double> errors;
    std::array<std::vector<double>, 2> isRight; // of the points that are marked uncertain, and of the others
    for (const TrackerCase& tracked : group) {
        const auto points = trackAgainstReference(tracked.recording, tunings.at(tracked.fold));
        errors.push_back(meanErrorBpm(points));
        for (const TrackedReference& point : points)
            isRight.at(point.window.reliability < 0.5 ? 0 : 1).push_back(point.errorBpm <= rightRateBpm ? 1 : 0);
    }
    const auto shareRight = [](const std::vector<double>& points) {
        return points.empty() ? "" : percent(mean(points), 0);
    };
    const auto marked = static_cast<double>(isRight[0].size());
    row({group.front().group, std::to_string(group.size()), fixedText(mean(errors), 2),
         fixedText(median(errors), 2), fixedText(std::ranges::max(errors), 2),
         percent(marked / (marked + static_cast<double>(isRight[1].size())), 0), shareRight(isRight[0]),
         shareRight(isRight[1])});
}

} // namespace

void printTracker(const std::filesystem::path& shared) {
    const std::vector<TrackerCase> cases = loadTrackerCases(shared);
    TrackerFitter fitter(cases);
    std::vector<TrackerTuning> tunings;
    for (int fold = 0; fold < trackerFolds; ++fold)
        tunings.push_back(fitter.fit(fold));
    table("Rate through movement", {"Set", "Recordings", "Mean error, bpm", "Median", "Worst", "Marked uncertain",
                                    "Right there", "Right elsewhere"});
    for (auto first = cases.begin(); first != cases.end();) {
        const auto end =
            std::find_if(first, cases.end(), [&](const TrackerCase& other) { return other.group != first->group; });
        printTrackerGroup({first, end}, tunings);
        first = end;
    }
}

} // namespace plethora::evaluation
