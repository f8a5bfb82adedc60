#include "io/labels/raw_labels.h"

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

Layer finish(RawLabels raw, const std::string& file, const Channel& signal, std::vector<std::string>& warnings) {
    Index outside = 0;
    for (Beat& beat : raw.beats)
        outside += unmark(beat, [&](const Point& point) { return !signal.whole().contains(point.position()); });
    const Index disordered = putInOrder(raw.beats);
    Layer layer{file, {SourceKind::File, file}, BeatList(raw.beats)};
    Index cut = 0;
    const auto keepInside = [&](auto records) {
        for (auto& record : records) {
            const Span inside = record.span.clippedTo(signal.whole());
            outside += inside.empty() ? 1 : 0;
            cut += !inside.empty() && inside != record.span ? 1 : 0;
            record.span = inside;
        }
        std::erase_if(records, [](const auto& record) { return record.span.empty(); });
        std::ranges::sort(records);
        return records;
    };
    layer.artifacts = keepInside(std::move(raw.artifacts));
    layer.notes = keepInside(std::move(raw.notes));
    for (const PointScope points : {PointScope::All, PointScope::Peaks}) {
        std::vector<CheckedSpan> checked;
        std::ranges::copy_if(raw.checked, std::back_inserter(checked),
                             [&](const CheckedSpan& c) { return c.points == points; });
        const SpanSet added = SpanSet(spansOf(keepInside(checked))) - SpanSet(layer.checkedSpans());
        for (const Span span : added.spans())
            layer.insert(CheckedSpan{span, Origin::Imported, CheckMethod::Trace, points});
    }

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
