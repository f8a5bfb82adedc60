#include "core/stats/covered_time.h"

#include "core/edits/checked_time.h"

namespace plethora {

SpanSet coveredTime(const Layer& layer, PointKind kind, const Channel& signal) {
    if (layer.source.kind != SourceKind::Rater)
        return SpanSet({signal.whole()});
    // A shorter hole, also at either end, is taken as time in which the rater found nothing.
    const Index longestHole = signal.samples(10);
    // Less than any interval, so that a run ends before the first beat that the rater did not reach.
    const Index margin = signal.samples(0.2);
    std::vector<Span> runs;
    for (const Beat& beat : layer.beats.all()) {
        if (!beat[kind].marked())
            continue;
        const Span extent = beat.extent().widened(margin).clippedTo(signal.whole());
        if (runs.empty() && extent.begin <= longestHole)
            runs.push_back({0, extent.end});
        else if (runs.empty() || extent.begin - runs.back().end > longestHole)
            runs.push_back(extent);
        else
            runs.back().end = extent.end;
    }
    if (!runs.empty() && signal.length() - runs.back().end <= longestHole)
        runs.back().end = signal.length();
    return SpanSet(std::move(runs)) | SpanSet(layer.artifactSpans()) |
           checkedFor(layer, kind == PointKind::Peak ? PointScope::Peaks : PointScope::All);
}

} // namespace plethora
