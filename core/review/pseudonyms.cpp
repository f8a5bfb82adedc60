#include "core/review/pseudonyms.h"

#include "core/text/text.h"

namespace plethora {
namespace {

bool isWordByte(std::string_view text, std::size_t at) {
    if (at >= text.size())
        return false;
    const auto c = static_cast<unsigned char>(text[at]);
    return c >= 0x80 || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

/// A short name such as "A" must not take the article with it.
bool standsAt(std::string_view text, std::size_t at, const std::string& name) {
    const std::string_view part = text.substr(at, name.size());
    return (name.size() < 3 ? part == name : lowered(part) == lowered(name)) && !isWordByte(text, at - 1) &&
           !isWordByte(text, at + name.size());
}

} // namespace

Pseudonyms::Pseudonyms(const std::vector<Layer>& layers, const Log& log,
                       const std::map<std::string, std::string>& chosen) {
    const auto add = [&](const std::string& name) {
        if (name.empty() || std::ranges::any_of(m_names, [&](const auto& pair) { return pair.first == name; }))
            return;
        m_names.emplace_back(name, chosen.contains(name) ? chosen.at(name)
                                                         : "rater-" + std::to_string(m_names.size() + 1));
    };
    for (const auto& entry : log)
        add(entry->rater);
    for (const Layer& layer : layers)
        if (layer.source.kind == SourceKind::Rater)
            add(layer.source.id);
    for (const auto& entry : chosen)
        add(entry.first);
    std::ranges::stable_sort(m_names, std::greater(), [](const auto& pair) { return pair.first.size(); });
}

std::string Pseudonyms::operator()(const std::string& text) const {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        // Two raters may differ by letter case alone, so the exact spelling goes first.
        auto found = std::ranges::find_if(m_names, [&](const auto& pair) {
            return text.compare(at, pair.first.size(), pair.first) == 0 && standsAt(text, at, pair.first);
        });
        if (found == m_names.end())
            found = std::ranges::find_if(m_names, [&](const auto& pair) { return standsAt(text, at, pair.first); });
        result += found == m_names.end() ? text.substr(at, 1) : found->second;
        at += found == m_names.end() ? 1 : found->first.size();
    }
    return result;
}

Values Pseudonyms::renamed(Values values) const {
    // Only these hold names or typed text. A rater who is called "peak" leaves the codes alone.
    for (auto& [name, value] : values)
        if (isOneOf(name.substr(name.rfind('.') + 1), "label text layer file"))
            value = (*this)(value);
    return values;
}

Record Pseudonyms::renamed(const Record& record) const {
    return recordFrom(kindOf(record), spanOf(record), originOf(record), renamed(fieldsOf(record)));
}

Source Pseudonyms::renamed(Source source) const {
    if (source.kind != SourceKind::Algorithm)
        source.id = (*this)(source.id);
    for (std::string& candidate : source.candidates)
        candidate = (*this)(candidate);
    for (Source& earlier : source.startedFrom)
        earlier = renamed(earlier);
    return source;
}

Layer Pseudonyms::operator()(Layer layer) const {
    layer.source = renamed(layer.source);
    if (layer.source.kind == SourceKind::Algorithm)
        return layer;
    Layer result{(*this)(layer.name), layer.source, layer.beats, {}, layer.rate, layer.possibleBeats};
    for (const Record& record : layer.records())
        result.insert(renamed(record));
    return result;
}

Log Pseudonyms::operator()(const Log& log) const {
    Log result;
    for (const auto& original : log) {
        LogEntry entry = *original;
        entry.rater = (*this)(entry.rater);
        entry.layer = (*this)(entry.layer);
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
