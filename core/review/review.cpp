#include "core/review/review.h"

#include "core/edits/span_edits.h"
#include "core/text/text.h"

namespace plethora {

Review::Review(const Log& log) {
    for (const auto& entry : log)
        append(entry);
}

const Layer* Review::find(std::string_view name) const {
    const auto found = std::ranges::find(m_layers, name, &Layer::name);
    return found == m_layers.end() ? nullptr : &*found;
}

const Review::State& Review::stateOf(std::string_view layer) const {
    static const State none;
    const auto found = m_states.find(layer);
    return found == m_states.end() ? none : found->second;
}

bool Review::belongsTo(std::string_view layer, std::string_view rater) const {
    const Layer* found = find(layer);
    return found && found->source.id == rater && !stateOf(layer).closed;
}

void Review::startLayer(const std::string& name, const std::string& rater, const Layer* original) {
    startLayer(name, rater, original ? std::optional(original->source) : std::nullopt,
               original ? copyLayer(*original) : Change{{EditCode::StartEmpty}});
}

void Review::startLayer(const std::string& name, const std::string& rater, std::optional<Source> startedFrom,
                        Change first) {
    renumber({0, utcNow(), rater, name, LogAction::Start, std::move(startedFrom), std::move(first)});
}

void Review::edit(const std::string& layer, Change change, LogAction action) {
    if (!change.empty())
        record(layer, action, std::move(change));
}

const Change* Review::undoable(std::string_view layer) const {
    return stateOf(layer).done.empty() ? nullptr : stateOf(layer).done.back();
}

const Change* Review::redoable(std::string_view layer) const {
    return stateOf(layer).undone.empty() ? nullptr : stateOf(layer).undone.back();
}

void Review::undo(const std::string& layer) {
    if (const Change* change = undoable(layer))
        record(layer, LogAction::Undo, change->inverse());
}

void Review::redo(const std::string& layer) {
    if (const Change* change = redoable(layer))
        record(layer, LogAction::Redo, *change);
}

bool Review::isBlind(std::string_view layer) const {
    return stateOf(layer).blind;
}

void Review::setBlind(const std::string& layer, bool blind) {
    if (blind != isBlind(layer))
        record(layer, blind ? LogAction::Blind : LogAction::Unblind,
               {{blind ? EditCode::HideOthers : EditCode::ShowOthers}});
}

void Review::bringIn(const Review& other, const std::string& layer, const std::string& name, const std::string& by,
                     const std::string& file) {
    for (const auto& theirs : other.log()) {
        if (theirs->layer != layer)
            continue;
        LogEntry entry = *theirs;
        entry.layer = name;
        renumber(std::move(entry));
    }
    renumber({0,
              utcNow(),
              by,
              name,
              LogAction::Import,
              Source{SourceKind::File, file},
              {{EditCode::BringIn, {{"file", file}}}}});
}

void Review::bringIn(const Layer& labels, const std::string& by) {
    const std::string& file = labels.source.id;
    renumber({0,
              utcNow(),
              by,
              labels.name,
              LogAction::Import,
              Source{SourceKind::File, file},
              {{EditCode::BringIn, {{"file", file}}}, {}, labels.beats.all(), {}, labels.records()}});
}

bool Review::isRemovableBy(std::string_view layer, std::string_view rater) const {
    return belongsTo(layer, rater) || (find(layer) && stateOf(layer).closed);
}

void Review::remove(const std::string& layer, const std::string& by) {
    renumber({0, utcNow(), by, layer, LogAction::Remove, {}, {{EditCode::RemoveLayer}}});
}

void Review::restore(const std::string& layer, const std::string& by) {
    renumber({0, utcNow(), by, layer, LogAction::Restore, {}, {{EditCode::RestoreLayer}}});
}

void Review::record(const std::string& layer, LogAction action, Change change) {
    const Layer* target = find(layer);
    renumber({0, utcNow(), target ? target->source.id : "", layer, action, {}, std::move(change)});
}

void Review::renumber(LogEntry entry) {
    entry.number = std::ssize(m_log) + 1;
    entry.hashVersion = currentHashVersion;
    append(std::make_shared<const LogEntry>(std::move(entry)));
}

void Review::requireFollows(const LogEntry& entry) const {
    if (entry.number != std::ssize(m_log) + 1)
        throw std::invalid_argument("entry " + std::to_string(m_log.size() + 1) + " of the log is missing");
    const bool exists = find(entry.layer) != nullptr;
    if (const bool isRemoved = std::ranges::count(m_removed, entry.layer, &Layer::name) > 0;
        isRemoved != (entry.action == LogAction::Restore))
        throw std::invalid_argument("the layer " + entry.layer + (isRemoved ? " was removed" : " was not removed"));
    if (entry.action == LogAction::Import || entry.action == LogAction::Restore ||
        (exists && entry.action == LogAction::Remove))
        return;
    if (exists == (entry.action == LogAction::Start))
        throw std::invalid_argument("the layer " + entry.layer +
                                    (exists ? " exists already" : " was never started"));
    if (stateOf(entry.layer).closed)
        throw std::invalid_argument("the layer " + entry.layer + " was brought in, and takes no edits");
    if ((entry.action == LogAction::Undo && !undoable(entry.layer)) ||
        (entry.action == LogAction::Redo && !redoable(entry.layer)))
        throw std::invalid_argument(std::string("there is nothing to ") + nameOf(entry.action));
}

void Review::append(const std::shared_ptr<const LogEntry>& entry) {
    requireFollows(*entry);
    if (const bool removes = entry->action == LogAction::Remove; removes || entry->action == LogAction::Restore) {
        std::vector<Layer>& from = removes ? m_layers : m_removed;
        const auto moved = std::ranges::find(from, entry->layer, &Layer::name);
        (removes ? m_removed : m_layers).push_back(std::move(*moved));
        from.erase(moved);
        m_log.push_back(entry);
        return;
    }
    auto target = std::ranges::find(m_layers, entry->layer, &Layer::name);
    if (target == m_layers.end()) {
        Layer layer{entry->layer, {SourceKind::Rater, entry->rater}};
        if (entry->action == LogAction::Import)
            layer.source = entry->startedFrom.value_or(Source());
        else if (const std::optional<Source>& earlier = entry->startedFrom)
            layer.source.startedFrom = {*earlier};
        applyChange(layer, entry->change);
        target = m_layers.insert(m_layers.end(), std::move(layer));
    } else {
        applyChange(*target, entry->change);
    }
    m_log.push_back(entry);
    track(*entry, *target);
}

void Review::track(const LogEntry& entry, Layer& layer) {
    State& state = m_states[entry.layer];
    switch (entry.action) {
    case LogAction::Start:
        return;
    case LogAction::Import:
        state.closed = true;
        return;
    case LogAction::Blind:
        state.blind = state.everBlind = true;
        if (!state.sawOthers)
            layer.source.blinding = Blinding::Blind;
        return;
    case LogAction::Unblind:
        state.blind = false;
        state.sawOthers = true;
        return;
    case LogAction::Undo:
        state.undone.push_back(state.done.back());
        state.done.pop_back();
        break;
    case LogAction::Redo:
        state.done.push_back(state.undone.back());
        state.undone.pop_back();
        break;
    default:
        state.done.push_back(&entry.change);
        state.undone.clear();
    }
    // A look at the others after the last edit leaves the labels blind; an edit after such a look does not.
    state.sawOthers = state.sawOthers || !state.blind;
    if (state.sawOthers && state.everBlind)
        layer.source.blinding = Blinding::Partly;
}

} // namespace plethora
