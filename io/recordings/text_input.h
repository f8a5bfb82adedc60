#pragma once

#include "io/recordings/readers.h"

namespace plethora {

/// A text that is read as a recording.
struct TextInput {
    TextInput(const Path& file, std::string_view content, const ImportSettings& chosen, Progress& watcher);

    const Path& path;
    std::string_view text;
    const ImportSettings& settings;
    Progress& progress;
    std::vector<std::string_view> head; ///< the first lines that are not empty

    std::string_view line(std::size_t index) const { return index < head.size() ? head[index] : ""; }
    /// The table that starts at one of those.
    Table tableFrom(std::size_t index) const;
    Recording read(Table table) const { return recordingFromTable(std::move(table), path, settings); }
};

/// For a file that states its rate and its columns: each is a channel, whatever it looks like.
Recording withRate(Table table, double rateHz, const std::vector<std::string>& names, const Path& path);

/// Nothing for the text of no known device.
std::optional<Recording> readDevice(const TextInput& in);
/// Each gives nothing for the text of another device.
std::optional<Recording> readEmpatica(const TextInput& in);
std::optional<Recording> readSerialLog(const TextInput& in);

} // namespace plethora
