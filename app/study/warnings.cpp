#include "app/study/warnings.h"

#include "core/review/wording.h"
#include "core/stats/covered_time.h"
#include "core/text/text.h"

namespace plethora {

std::vector<std::string> exportWarnings(const Layer& layer) {
    if (layer.disputes.empty())
        return {};
    return {"The layer " + layer.name + " still has " + counted(std::ssize(layer.disputes), "open dispute") +
            "; the beats and points in dispute are missing or uncertain in the export."};
}

std::vector<std::string> comparisonWarnings(std::span<const Layer> layers, const Channel& signal,
                                            const SpanSet& gaps, const CompareOptions& options) {
    std::vector<std::string> warnings;
    for (const Layer& layer : options.coveredOnly || options.checkedOnly ? std::span<const Layer>() : layers) {
        const Index uncovered =
            (SpanSet({signal.whole()}) - gaps - coveredTime(layer, options.point, signal)).totalLength();
        if (uncovered > 0)
            warnings.push_back(
                "The layer " + layer.name + " has no " + proseName(options.point) + " and no checked time in " +
                durationText(signal.seconds(uncovered)) +
                " of the recording, which is scored as having none. --covered-only leaves that time out.");
    }
    return warnings;
}

} // namespace plethora
