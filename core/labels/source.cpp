#include "core/labels/source.h"

#include "core/text/text.h"

#include <limits>

namespace plethora {

Values valuesOf(const Source& source) {
    Values values{{"kind", nameOf(source.kind)},
                  {"id", source.id},
                  {"version", std::to_string(source.version)},
                  {"blinding", nameOf(source.blinding)}};
    for (const auto& [name, value] : source.parameters)
        values["parameter." + name] = numberText(value);
    nest(values, "channels", source.channels);
    nest(values, "program", source.program);
    for (std::size_t i = 0; i < source.candidates.size(); ++i)
        values["candidate." + std::to_string(i + 1)] = source.candidates[i];
    for (const Source& earlier : source.startedFrom)
        nest(values, "from", valuesOf(earlier));
    return values;
}

Source sourceFrom(const Values& values) {
    Source source{.kind = enumIn<SourceKind>(values, "kind"),
                  .id = textIn(values, "id"),
                  .version = static_cast<int>(countIn(values, "version", std::numeric_limits<int>::max())),
                  .blinding = enumIn<Blinding>(values, "blinding"),
                  .channels = nestedIn(values, "channels"),
                  .program = nestedIn(values, "program")};
    const Values parameters = nestedIn(values, "parameter");
    for (const auto& entry : parameters)
        source.parameters[entry.first] = numberIn(parameters, entry.first);
    const Values candidates = nestedIn(values, "candidate");
    for (std::size_t i = 0; i < candidates.size(); ++i)
        source.candidates.push_back(textIn(candidates, std::to_string(i + 1)));
    if (const Values earlier = nestedIn(values, "from"); !earlier.empty())
        source.startedFrom.push_back(sourceFrom(earlier));
    return source;
}

} // namespace plethora
