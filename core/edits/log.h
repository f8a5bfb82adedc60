#pragma once

#include "core/edits/change.h"

#include <memory>
#include <optional>

namespace plethora {

enum class LogAction : std::uint8_t {
    Start,
    Edit,
    Undo,
    Redo,
    Revert, ///< an edit that takes back one earlier entry
    Blind,  ///< from here on, the layer's rater sees no other layer
    Unblind,
    Import, ///< the layer came from another file, and is closed to edits
    Remove, ///< the layer is put away, and stays in the log
    Restore,
};

template <>
struct EnumNames<LogAction> {
    static constexpr std::array values{"start", "edit",    "undo",   "redo",   "revert",
                                       "blind", "unblind", "import", "remove", "restore"};
};

/// The recipes of the log's hashes, named by the last format version that writes them. docs/review-file.md has
/// both.
constexpr int sentenceHashVersion = 2;
constexpr int currentHashVersion = 3;

struct LogEntry {
    Index number = 0; ///< from 1, with none left out
    std::string timeUtc;
    std::string rater;
    std::string layer;
    LogAction action = LogAction::Edit;
    std::optional<Source> startedFrom; ///< for Start: see Source::startedFrom; for Import: the file
    Change change;
    int hashVersion = currentHashVersion; ///< an entry keeps the recipe that it was first hashed by

    friend bool operator==(const LogEntry&, const LogEntry&) = default;
};

/// Entries never change, so a copy of the log can go to the thread that stores it.
using Log = std::vector<std::shared_ptr<const LogEntry>>;

} // namespace plethora
