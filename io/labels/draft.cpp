#include "io/labels/draft.h"

#include "core/text/text.h"

namespace plethora {
namespace {

/// Unmarks the points for which `unwanted` holds, and counts them.
template <typename Test>
Index unmark(Beat& beat, Test unwanted) {
    Index count = 0;
    for (Point& point : beat.points) {
        if (point.placed() && unwanted(point)) {
            point = {};
            ++count;
        }
    }
    return count;
}

/// Sorts the beats and unmarks what breaks their order, keeping every anchor that is not a repeat.
Index putInOrder(std::vector<Beat>& beats) {
    std::erase_if(beats, [](const Beat& beat) { return std::ranges::none_of(beat.points, &Point::placed); });
    std::ranges::stable_sort(beats, {}, &Beat::anchor);
    Index lost = 0;
    Index last = -1;
    std::vector<Beat> distinct;
    for (const Beat& beat : beats) {
        if (distinct.empty() || distinct.back().anchor() != beat.anchor())
            distinct.push_back(beat);
        else
            lost += std::ranges::count_if(beat.points, &Point::placed);
    }
    beats = std::move(distinct);
    for (std::size_t i = 0; i < beats.size(); ++i) {
        const Index anchor = beats[i].anchor();
        const Index limit = i + 1 < beats.size() ? beats[i + 1].anchor() : std::numeric_limits<Index>::max();
        const Point* peak = &beats[i][PointKind::Peak];
        lost += unmark(beats[i], [&](const Point& point) {
            const bool fits = point.position() > last && point.position() < limit &&
                              !(peak->placed() && &point < peak && point.position() >= anchor);
            last = fits ? point.position() : last;
            return !fits;
        });
    }
    std::erase_if(beats, [](const Beat& beat) { return !beat.wellFormed(); });
    return lost;
}

} // namespace

Index nearestSample(double position) {
    // A half goes up, also where rounding has left it just short.
    return std::isnan(position) ? -1 : static_cast<Index>(std::floor(std::clamp(position, -1e13, 1e13) + 0.500001));
}

Layer finish(Draft draft, const std::string& file, const Channel& signal, std::vector<std::string>& warnings) {
    Index outside = 0;
    for (Beat& beat : draft.beats)
        outside += unmark(beat, [&](const Point& point) { return !signal.whole().contains(point.position()); });
    const Index disordered = putInOrder(draft.beats);
    Layer layer{file, {SourceKind::File, file}, BeatList(draft.beats)};
    Index cut = 0;
    for (Interval& interval : draft.intervals) {
        const Span inside = interval.span.clippedTo(signal.whole());
        outside += inside.empty() ? 1 : 0;
        cut += !inside.empty() && inside != interval.span ? 1 : 0;
        interval.span = inside;
        if (!inside.empty())
            layer.ofKind(interval.kind).push_back(interval);
    }
    const SpanSet checked(layer.intervalSpans(IntervalKind::Checked));
    layer.checked.clear();
    for (const Span span : checked.spans())
        layer.checked.push_back({span, "", Origin::Imported, IntervalKind::Checked});
    for (const IntervalKind kind : intervalKinds)
        std::ranges::sort(layer.ofKind(kind));
    if (outside > 0)
        warnings.push_back("Left out " + counted(outside, "mark") + " of " + file + " outside the recording.");
    if (cut > 0)
        warnings.push_back("Cut " + counted(cut, "interval") + " of " + file + " at an end of the recording.");
    if (disordered > 0)
        warnings.push_back("Left out " + counted(disordered, "mark") + " of " + file +
                           ", repeated or out of order.");
    return layer;
}

} // namespace plethora
