#include "core/labels/layer.h"

#include "core/text/text.h"

namespace plethora {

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
    return text;
}

std::vector<Span> Layer::intervalSpans() const {
    std::vector<Span> spans;
    spans.reserve(intervals.size());
    for (const Interval& interval : intervals)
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
