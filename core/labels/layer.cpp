#include "core/labels/layer.h"

#include "core/text/text.h"

namespace plethora {
namespace {

std::vector<Interval> Layer::* listOf(IntervalKind kind) {
    static constexpr std::array lists{&Layer::intervals,  &Layer::dismissed,  &Layer::checked,  &Layer::notes,
                                      &Layer::spotChecks, &Layer::candidates, &Layer::disputes, &Layer::decisions};
    return lists.at(static_cast<std::size_t>(kind));
}

} // namespace

std::string describe(const Source& source) {
    std::string text = std::string(nameOf(source.kind)) + " " + source.id;
    if (source.kind == SourceKind::Algorithm)
        text += ", version " + std::to_string(source.version);
    std::vector<std::string> settings;
    settings.reserve(source.parameters.size());
    for (const auto& [name, value] : source.parameters)
        settings.push_back(name + "=" + numberText(value));
    if (!settings.empty())
        text += " (" + joined(settings) + ")";
    if (!source.startedFrom.empty())
        text += ", started from " + source.startedFrom;
    if (source.blinding != Blinding::Open)
        text += std::string(", ") + nameOf(source.blinding);
    return text;
}

std::vector<Interval>& Layer::ofKind(IntervalKind kind) {
    return this->*listOf(kind);
}

const std::vector<Interval>& Layer::ofKind(IntervalKind kind) const {
    return this->*listOf(kind);
}

std::vector<Span> Layer::intervalSpans(IntervalKind kind) const {
    std::vector<Span> spans;
    spans.reserve(ofKind(kind).size());
    for (const Interval& interval : ofKind(kind))
        spans.push_back(interval.span);
    return spans;
}

const Interval* Layer::intervalAt(Index position) const {
    const Interval* shortest = nullptr;
    for (const Interval& interval : intervals) {
        if (interval.span.begin > position)
            break;
        if (interval.span.contains(position) && (!shortest || interval.span.length() < shortest->span.length()))
            shortest = &interval;
    }
    return shortest;
}

} // namespace plethora
