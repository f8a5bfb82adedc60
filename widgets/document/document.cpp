#include "widgets/document/document.h"

#include "core/detect/registry.h"
#include "core/review/span_edits.h"

namespace plethora {
namespace {

int rankOf(const LayerEntry& entry) {
    const SourceKind kind = entry.layer.source.kind;
    return kind == SourceKind::Rater ? 0 : kind == SourceKind::File ? 1 : 2;
}

void describeAs(LayerEntry& entry, const Algorithm& algorithm) {
    entry.algorithm = std::make_shared<const Algorithm>(algorithm);
    entry.shown = {.inLane = algorithm.hasLane, .inRate = algorithm.gives("rate")};
}

} // namespace

Document::Document(std::shared_ptr<const OpenRecording> recording, const std::vector<Layer>& fixedLayers,
                   Review review, std::string rater)
    : m_recording(std::move(recording)), m_review(std::move(review)), m_rater(std::move(rater)) {
    for (const Layer& layer : fixedLayers) {
        LayerEntry& entry = entryFor(layer);
        if (const Algorithm* algorithm =
                layer.source.kind == SourceKind::Algorithm ? findAlgorithm(layer.source.id) : nullptr)
            describeAs(entry, *algorithm);
    }
    m_nextColour =
        std::max(m_nextColour, 2); // so that an algorithm has one colour, with supplied labels or without
    for (const Layer& layer : m_review.layers())
        entryFor(layer);
    const std::vector<Layer>& frozen = m_recording->recording.frozenLayers;
    m_active = ownLayer() ? ownLayer()->name : frozen.empty() ? defaultLayerName() : frozen.front().name;
    connect(this, &Document::layerChanged, this, &Document::updateProposals);
    connect(this, &Document::activeChanged, this, &Document::updateProposals);
    for (const auto changed : {&Document::listChanged, &Document::activeChanged, &Document::selectionChanged})
        connect(this, changed, this, &Document::appearanceChanged);
    connect(this, &Document::layerChanged, this, &Document::appearanceChanged);
}

const LayerEntry* Document::find(std::string_view name) const {
    const auto found =
        std::ranges::find_if(m_entries, [&](const LayerEntry& entry) { return entry.layer.name == name; });
    return found == m_entries.end() ? nullptr : &*found;
}

LayerEntry& Document::entryFor(const Layer& layer) {
    if (const LayerEntry* known = find(layer.name))
        return m_entries[known - m_entries.data()];
    const bool firstRater = m_review.find(layer.name) && layer.name == m_review.layers().front().name;
    const LayerEntry entry{.layer = layer, .colour = firstRater ? 0 : m_nextColour++};
    return *m_entries.insert(std::ranges::upper_bound(m_entries, rankOf(entry), {}, rankOf), entry);
}

void Document::addAlgorithm(const std::string& name, const Algorithm& algorithm) {
    LayerEntry& entry = entryFor({name, {SourceKind::Algorithm}});
    describeAs(entry, algorithm);
    entry.status = LayerStatus::Waiting;
    emit listChanged();
}

void Document::removeAlgorithm(const std::string& name) {
    if (name == m_active)
        setActive(active().algorithm->id);
    std::erase_if(m_entries, [&](const LayerEntry& entry) { return entry.algorithm && entry.layer.name == name; });
    emit listChanged();
    emit layerChanged(name);
}

void Document::putResult(Layer layer, LayerStatus status, std::string error) {
    const std::string name = layer.name;
    if (name == m_active)
        dropLayerSelection();
    LayerEntry& entry = entryFor(layer);
    entry.layer = std::move(layer);
    entry.status = status;
    entry.error = std::move(error);
    emit layerChanged(name);
}

void Document::setShown(const std::string& name, Shown shown) {
    if (const LayerEntry* known = find(name)) {
        entryFor(known->layer).shown = shown;
        emit appearanceChanged();
    }
}

void Document::updateProposals() {
    const LayerEntry* quality = find(qualityLayerName);
    m_proposals =
        quality && isOwn(active().layer) ? openProposals(active().layer, quality->layer) : std::vector<Interval>();
}

const LayerEntry& Document::active() const {
    static const LayerEntry none{.status = LayerStatus::Waiting};
    const LayerEntry* entry = find(m_active);
    return entry ? *entry : none;
}

void Document::setActive(const std::string& name) {
    if (name == m_active || !find(name))
        return;
    m_active = name;
    m_preview.reset();
    dropLayerSelection();
    emit activeChanged();
}

void Document::dropLayerSelection() {
    if (!selected<Span>())
        select({});
}

void Document::setRater(const std::string& rater) {
    m_rater = rater;
    emit raterChanged(rater);
    emit activeChanged();
}

bool Document::isOwn(const Layer& layer) const {
    return m_review.find(layer.name) && layer.source.id == m_rater;
}

const Layer* Document::ownLayer() const {
    const Log& log = m_review.log();
    const auto last =
        std::find_if(log.rbegin(), log.rend(), [&](const auto& entry) { return entry->rater == m_rater; });
    return last == log.rend() ? nullptr : m_review.find((*last)->layer);
}

void Document::startLayer(const std::string& original) {
    std::string name = m_rater;
    for (int number = 2; find(name) || findAlgorithm(name) || name == suppliedLayerName; ++number)
        name = m_rater + " " + std::to_string(number);
    const LayerEntry* from = find(original);
    m_review.startLayer(name, m_rater, from ? &from->layer : nullptr);
    entryFor(m_review.layers().back());
    emit logGrew();
    emit listChanged();
    setActive(name);
}

void Document::edit(Change change, const std::function<Selection(const Layer&)>& then) {
    if (change.empty())
        return;
    m_review.edit(m_active, std::move(change));
    afterEdit(then);
}

void Document::undo() {
    m_review.undo(m_active);
    afterEdit({});
}

void Document::redo() {
    m_review.redo(m_active);
    afterEdit({});
}

void Document::afterEdit(const std::function<Selection(const Layer&)>& then) {
    const Layer& layer = *m_review.find(m_active);
    entryFor(layer).layer = layer;
    m_preview.reset();
    m_selection = then ? then(layer) : Selection();
    emit logGrew();
    emit layerChanged(m_active);
    emit selectionChanged();
}

void Document::preview(const Change& change) {
    applyChange(m_preview.emplace(active().layer), change);
    m_previewSelection = change.addedIntervals.empty() ? m_selection : change.addedIntervals.front();
    emit appearanceChanged();
}

void Document::endPreview() {
    m_preview.reset();
    emit previewEnded();
    emit appearanceChanged();
}

Span Document::selectionExtent() const {
    if (const auto* point = selected<PointRef>()) {
        const Beat& beat = active().layer.beats[point->beat];
        const Index position = beat[point->kind].placed() ? beat[point->kind].position() : beat.anchor();
        return {position, position + 1};
    }
    if (const auto* interval = selected<Interval>())
        return interval->span;
    return selected<Span>() ? *selected<Span>() : Span();
}

void Document::select(Selection selection) {
    if (selection == m_selection)
        return;
    m_selection = std::move(selection);
    emit selectionChanged();
}

} // namespace plethora
