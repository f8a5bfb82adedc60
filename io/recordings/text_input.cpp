#include "io/recordings/text_input.h"

#include "core/text/text.h"

namespace plethora {

TextInput::TextInput(const Path& file, std::string_view content, const ImportSettings& chosen, Progress& watcher)
    : path(file), text(content), settings(chosen), progress(watcher) {
    for (Lines lines(text); head.size() < 1100;) {
        const auto next = lines.next();
        if (!next)
            break;
        if (!trimmed(*next).empty())
            head.push_back(*next);
    }
}

Table TextInput::tableFrom(std::size_t index) const {
    const std::size_t offset = index < head.size() ? head[index].data() - text.data() : text.size();
    Lines before(text.substr(0, offset));
    while (before.next()) {
    }
    return parseTable(path, text.substr(offset), before.number(), progress, settings.guesses);
}

Recording withRate(Table table, double rateHz, const std::vector<std::string>& names, const Path& path) {
    while (table.columns.size() > names.size() &&
           std::ranges::all_of(table.columns.back().values, [](double v) { return std::isnan(v); }))
        table.columns.pop_back();
    if (table.columns.size() != names.size())
        throw FileError(path, "it has " + counted(std::ssize(table.columns), "column") + ", but names " +
                                  std::to_string(names.size()));
    Recording recording;
    recording.warnings = table.warnings;
    for (std::size_t i = 0; i < names.size(); ++i)
        if (!table.columns[i].values.empty())
            recording.channels.push_back(
                {names[i], table.columns[i].unit, rateHz, inMemory(std::move(table.columns[i].values))});
    return recording;
}

} // namespace plethora
