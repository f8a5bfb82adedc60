#include "core/review/review.h"

#include "core/review/span_edits.h"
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

void Review::startLayer(const std::string& name, const std::string& rater, const Layer* original) {
    append(std::make_shared<const LogEntry>(LogEntry{
        std::ssize(m_log) + 1, utcNow(), rater, name, LogAction::Start, original ? describe(original->source) : "",
        original ? copyLayer(*original) : Change{"Start an empty layer"}}));
}

void Review::edit(const std::string& layer, Change change) {
    if (!change.empty())
        record(layer, LogAction::Edit, std::move(change));
}

const Change* Review::undoable(std::string_view layer) const {
    const auto stacks = m_stacks.find(layer);
    return stacks == m_stacks.end() || stacks->second.done.empty() ? nullptr : stacks->second.done.back();
}

const Change* Review::redoable(std::string_view layer) const {
    const auto stacks = m_stacks.find(layer);
    return stacks == m_stacks.end() || stacks->second.undone.empty() ? nullptr : stacks->second.undone.back();
}

void Review::undo(const std::string& layer) {
    if (const Change* change = undoable(layer))
        record(layer, LogAction::Undo, change->inverse());
}

void Review::redo(const std::string& layer) {
    if (const Change* change = redoable(layer))
        record(layer, LogAction::Redo, *change);
}

void Review::record(const std::string& layer, LogAction action, Change change) {
    const Layer* target = find(layer);
    append(std::make_shared<const LogEntry>(LogEntry{
        std::ssize(m_log) + 1, utcNow(), target ? target->source.id : "", layer, action, "", std::move(change)}));
}

void Review::append(const std::shared_ptr<const LogEntry>& entry) {
    if (entry->number != std::ssize(m_log) + 1)
        throw std::invalid_argument("entry " + std::to_string(m_log.size() + 1) + " of the log is missing");
    const auto target = std::ranges::find(m_layers, entry->layer, &Layer::name);
    const bool starts = entry->action == LogAction::Start;
    if (starts != (target == m_layers.end()))
        throw std::invalid_argument("the layer " + entry->layer +
                                    (starts ? " exists already" : " was never started"));
    if ((entry->action == LogAction::Undo && !undoable(entry->layer)) ||
        (entry->action == LogAction::Redo && !redoable(entry->layer)))
        throw std::invalid_argument(std::string("there is nothing to ") + nameOf(entry->action));

    if (starts) {
        Layer layer{entry->layer,
                    {.kind = SourceKind::Rater, .id = entry->rater, .startedFrom = entry->startedFrom}};
        applyChange(layer, entry->change);
        m_layers.push_back(std::move(layer));
    } else {
        applyChange(*target, entry->change);
    }
    m_log.push_back(entry);

    auto& [done, undone] = m_stacks[entry->layer];
    if (entry->action == LogAction::Edit) {
        done.push_back(&entry->change);
        undone.clear();
    } else if (entry->action == LogAction::Undo) {
        undone.push_back(done.back());
        done.pop_back();
    } else if (entry->action == LogAction::Redo) {
        done.push_back(undone.back());
        undone.pop_back();
    }
}

} // namespace plethora
