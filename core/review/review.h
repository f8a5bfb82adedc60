#pragma once

#include "core/review/change.h"

#include <memory>

namespace plethora {

enum class LogAction : std::uint8_t { Start, Edit, Undo, Redo };

template <>
struct EnumNames<LogAction> {
    static constexpr std::array values{"start", "edit", "undo", "redo"};
};

struct LogEntry {
    Index number = 0; ///< from 1, with none left out
    std::string timeUtc;
    std::string rater;
    std::string layer;
    LogAction action = LogAction::Edit;
    std::string startedFrom; ///< for Start: see Source::startedFrom
    Change change;

    friend bool operator==(const LogEntry&, const LogEntry&) = default;
};

/// Entries never change, so a copy of the log can go to the thread that stores it.
using Log = std::vector<std::shared_ptr<const LogEntry>>;

/// The raters' layers of one recording, and the log that made them.
///
/// The log only grows: an undo is a new entry. Layers and undo stacks follow from the log alone, so storing
/// the log stores everything, and undo reaches back past a restart. Each layer has its own undo stack, since
/// each has its own rater.
class Review {
public:
    Review() = default;
    /// Replays a stored log. Throws std::invalid_argument where an entry does not follow from those before it.
    explicit Review(const Log& log);

    const Log& log() const { return m_log; }
    const std::vector<Layer>& layers() const { return m_layers; }
    /// Null for an unknown name. The pointer lasts until the next layer is started.
    const Layer* find(std::string_view name) const;

    /// Starts a layer that is empty, or a copy of `original`.
    void startLayer(const std::string& name, const std::string& rater, const Layer* original);
    /// An empty change is not logged.
    void edit(const std::string& layer, Change change);

    /// The change that undo() would take back, or redo() make again. Null where there is none.
    const Change* undoable(std::string_view layer) const;
    const Change* redoable(std::string_view layer) const;
    /// These do nothing where there is no such change.
    void undo(const std::string& layer);
    void redo(const std::string& layer);

private:
    struct Stacks {
        std::vector<const Change*> done;
        std::vector<const Change*> undone;
    };

    void record(const std::string& layer, LogAction action, Change change);
    void append(const std::shared_ptr<const LogEntry>& entry);

    Log m_log;
    std::vector<Layer> m_layers;
    std::map<std::string, Stacks, std::less<>> m_stacks;
};

} // namespace plethora
