#include "core/labels/measures.h"

#include "core/labels/cycles.h"
#include "core/text/text.h"

namespace plethora {

std::array<double, measureNames.size()> measure(const BeatList& beats, Index index, const Channel& signal,
                                                const SpanSet& gaps) {
    std::array<double, measureNames.size()> values{};
    values.fill(missingValue);
    const Beat& beat = beats[index];
    if (const Span interval{index > 0 ? beats[index - 1].anchor() : -1, beat.anchor()};
        index > 0 && !gaps.overlaps(interval))
        values[0] = 1000 * signal.seconds(interval.length());
    const auto start = startOf(beats, index, signal);
    const double base = start ? signal.at(*start) : missingValue;
    const Point& onset = beat[PointKind::Onset];
    for (std::size_t k = 1; k < pointKinds.size(); ++k) {
        const Point& point = beat.points.at(k);
        if (point.placed())
            values.at(k) = signal.at(point.position()) - base;
        if (point.placed() && onset.placed())
            values.at(k + 3) = 1000 * signal.seconds(point.position() - onset.position());
    }
    return values;
}

std::string notesOn(const Layer& layer, const Beat& beat) {
    std::vector<std::string> texts;
    for (const Note& note : layer.notes)
        if (note.span.length() == 1 ? beat.extent().overlaps(note.span) : note.span.contains(beat.anchor()))
            texts.push_back(note.text);
    return joined(texts, "; ");
}

bool isChecked(const Layer& layer, Index position) {
    const auto next = std::ranges::upper_bound(layer.checked, position, {},
                                               [](const CheckedSpan& checked) { return checked.span.end; });
    return next != layer.checked.end() && next->span.contains(position);
}

} // namespace plethora
