#include "io/reference/pseudonyms.h"

#include "core/detect/registry.h"
#include "core/text/text.h"
#include "io/base/files.h"

namespace plethora {
namespace {

bool isOwnLabel(const std::string& label) {
    return std::ranges::count(standardArtifactLabels, label) > 0 || fromName<Cause>(label);
}

bool isOwnDetector(const Source& source) {
    return source.kind == SourceKind::Algorithm && !findAlgorithm(source.id);
}

void addRater(const std::string& name, std::vector<std::string>& raters) {
    if (!name.empty() && std::ranges::count(raters, name) == 0)
        raters.push_back(name);
}

void addRaters(const Source& source, std::vector<std::string>& raters) {
    constexpr std::string_view described = "rater ";
    if (source.kind == SourceKind::Rater)
        addRater(source.id, raters);
    if (source.kind == SourceKind::Described && source.id.starts_with(described))
        if (const std::string rest = source.id.substr(described.size());
            std::ranges::none_of(raters, [&](const std::string& rater) { return rest.starts_with(rater); }))
            addRater(rest.substr(0, rest.find(", ")), raters);
    for (const Source& earlier : source.startedFrom)
        addRaters(earlier, raters);
}

} // namespace

std::vector<std::string> ratersOf(const std::vector<Layer>& layers, const Log& log) {
    std::vector<std::string> raters;
    for (const auto& entry : log)
        addRater(entry->rater, raters);
    for (const auto& entry : log)
        if (const std::optional<Source>& origin = entry->startedFrom)
            addRaters(*origin, raters);
    for (const Layer& layer : layers)
        addRaters(layer.source, raters);
    return raters;
}

std::map<std::string, std::string> numberedNames(const std::vector<std::string>& raters,
                                                 std::map<std::string, std::string> chosen) {
    for (std::size_t i = 0; i < raters.size(); ++i) {
        std::size_t number = i + 1;
        const auto isTaken = [&](const auto& entry) { return entry.second == "rater-" + std::to_string(number); };
        while (std::ranges::any_of(chosen, isTaken))
            ++number;
        chosen.try_emplace(raters[i], "rater-" + std::to_string(number));
    }
    return chosen;
}

Pseudonyms::Pseudonyms(const std::map<std::string, std::string>& names) {
    for (const auto& [name, pseudonym] : names)
        m_names.push_back({name, pseudonym});
    std::map<std::string, std::string> parts;
    for (const auto& [name, pseudonym] : names)
        for (const std::string& part : partsOfName(name))
            if (!isOneOf(lowered(part), "rater reviewer annotator expert the and one two first second"))
                if (const auto [entry, isNew] = parts.emplace(part, pseudonym); entry->second != pseudonym)
                    entry->second = "rater"; // two raters share this word
    for (const auto& [part, pseudonym] : parts)
        m_names.push_back({part, pseudonym});
}

std::string Pseudonyms::operator()(const std::string& typed) const {
    return replaceNames(typed, m_names);
}

std::string Pseudonyms::layerName(const std::string& name) const {
    const bool isOwn = (findAlgorithm(name) || name == suppliedLayerName) &&
                       std::ranges::count(m_names, name, &NameReplacement::name) == 0;
    return isOwn ? name : (*this)(toPath(name).is_absolute() ? toText(toPath(name).filename()) : name);
}

/// Formats 1 and 2, and results, store sentences. In those of edits, a name follows "from" or "as"; in those of
/// sources, it follows the first word, and what an algorithm's says is all ours.
std::string Pseudonyms::sentence(const std::string& text) const {
    constexpr std::string_view earlier = ", started from ";
    if (const std::size_t at = text.find(earlier); at != std::string::npos)
        return sentence(text.substr(0, at)).append(earlier) + sentence(text.substr(at + earlier.size()));
    if (text.starts_with("algorithm ") && text.find(", command ") != std::string::npos)
        return "algorithm " + layerName(text.substr(10, text.find(", command ") - 10));
    std::size_t begin = text.find(' ');
    if (!isOneOf(text.substr(0, begin), "rater file agreement the")) {
        const std::size_t word = std::min(text.find(" from "), text.find(": as "));
        begin = word == std::string::npos ? word : text.find(' ', word + 2);
    }
    return begin == std::string::npos ? text : text.substr(0, begin + 1) + layerName(text.substr(begin + 1));
}

Values Pseudonyms::renamed(Values values) const {
    for (auto& [key, value] : values) {
        const std::string name = key.substr(key.rfind('.') + 1);
        if (name == "layer" || name == "file")
            value = layerName(value);
        else if (name == "label" && !isOwnLabel(value))
            value = (*this)(value);
        else if (name == "text")
            value = sentence(value);
    }
    return values;
}

Record Pseudonyms::renamed(const Record& record) const {
    if (const auto* note = std::get_if<Note>(&record))
        return Note{note->span, (*this)(note->text), note->origin};
    return recordFrom(kindOf(record), spanOf(record), originOf(record), renamed(fieldsOf(record)));
}

Source Pseudonyms::renamed(Source source) const {
    source.program.erase("command"); // it may hold folders
    if (isOwnDetector(source))
        source.id = layerName(source.id);
    if (source.kind != SourceKind::Algorithm)
        source.id = source.kind == SourceKind::Described ? sentence(source.id) : layerName(source.id);
    for (std::string& candidate : source.candidates)
        candidate = layerName(candidate);
    for (Source& earlier : source.startedFrom)
        earlier = renamed(earlier);
    return source;
}

Layer Pseudonyms::operator()(Layer layer) const {
    layer.source = renamed(layer.source);
    if (layer.source.kind == SourceKind::Algorithm && !isOwnDetector(layer.source))
        return layer;
    Layer result{layerName(layer.name), layer.source, layer.beats, {}, layer.rate, layer.possibleBeats};
    for (const Record& record : layer.records())
        result.insert(renamed(record));
    return result;
}

Log Pseudonyms::operator()(const Log& log) const {
    Log result;
    for (const auto& original : log) {
        LogEntry entry = *original;
        entry.rater = (*this)(entry.rater);
        entry.layer = layerName(entry.layer);
        if (entry.startedFrom)
            entry.startedFrom = renamed(*entry.startedFrom);
        entry.change.edit.values = renamed(entry.change.edit.values);
        for (auto* records : {&entry.change.removedRecords, &entry.change.addedRecords})
            for (Record& record : *records)
                record = renamed(record);
        result.push_back(std::make_shared<const LogEntry>(std::move(entry)));
    }
    return result;
}

} // namespace plethora
