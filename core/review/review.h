#pragma once

#include "core/edits/log.h"

#include <map>
#include <memory>

namespace plethora {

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
    /// Whether the layer was started here by this rater.
    bool belongsTo(std::string_view layer, std::string_view rater) const;

    /// Starts a layer that is empty, or a copy of `original`.
    void startLayer(const std::string& name, const std::string& rater, const Layer* original);
    /// Starts one with what `first` adds.
    void startLayer(const std::string& name, const std::string& rater, std::optional<Source> startedFrom,
                    Change first);
    /// An empty change is not logged.
    void edit(const std::string& layer, Change change, LogAction action = LogAction::Edit);

    /// The change that undo() would take back, or redo() make again. Null where there is none.
    const Change* undoable(std::string_view layer) const;
    const Change* redoable(std::string_view layer) const;
    /// These do nothing where there is no such change.
    void undo(const std::string& layer);
    void redo(const std::string& layer);

    bool isBlind(std::string_view layer) const;
    /// Logged if it is a change.
    void setBlind(const std::string& layer, bool blind);

    /// Takes over a layer of another review under `name`, with every entry that made it. `file` says where from.
    void bringIn(const Review& other, const std::string& layer, const std::string& name, const std::string& by,
                 const std::string& file);
    /// Keeps the labels of a file, under the layer's name.
    void bringIn(const Layer& labels, const std::string& by);

    /// A rater may remove their own layers, and those that were brought in.
    bool isRemovableBy(std::string_view layer, std::string_view rater) const;
    void remove(const std::string& layer, const std::string& by);
    void restore(const std::string& layer, const std::string& by);
    /// These are not among layers(), and their names stay taken.
    const std::vector<Layer>& removedLayers() const { return m_removed; }

private:
    struct State {
        std::vector<const Change*> done;
        std::vector<const Change*> undone;
        bool blind = false;
        bool everBlind = false;
        bool sawOthers = false;
        bool closed = false;
    };

    const State& stateOf(std::string_view layer) const;
    void record(const std::string& layer, LogAction action, Change change);
    void renumber(LogEntry entry);
    void append(const std::shared_ptr<const LogEntry>& entry);
    void requireFollows(const LogEntry& entry) const;
    void track(const LogEntry& entry, Layer& layer);

    Log m_log;
    std::vector<Layer> m_layers;
    std::vector<Layer> m_removed;
    std::map<std::string, State, std::less<>> m_states;
};

} // namespace plethora
