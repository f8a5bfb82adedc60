#include "widgets/document/document.h"

#include "core/detect/registry.h"
#include "core/edits/span_edits.h"
#include "core/review/coverage.h"
#include "core/review/gallery_tiles.h"
#include "core/review/history.h"

namespace plethora {
namespace {

int rankOf(const LayerEntry& entry) {
    const SourceKind kind = entry.layer().source.kind;
    return kind == SourceKind::Rater ? 0 : kind == SourceKind::File ? 1 : 2;
}

const LayerEntry* findIn(const std::vector<LayerEntry>& entries, std::string_view name) {
    const auto found =
        std::ranges::find_if(entries, [&](const LayerEntry& entry) { return entry.layer().name == name; });
    return found == entries.end() ? nullptr : &*found;
}

void describeAs(LayerEntry& entry, const Algorithm& algorithm) {
    entry.algorithm = std::make_shared<const Algorithm>(algorithm);
    entry.shown = {.inLane = algorithm.id == qualityLayerName || algorithm.program};
}

} // namespace

Document::Document(std::shared_ptr<const OpenRecording> recording, const std::vector<Layer>& fixedLayers,
                   Review review, std::string rater, bool blind)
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
    const std::vector<Layer>& frozen = m_recording->recording.setLayers;
    m_active = ownLayer() ? ownLayer()->name : frozen.empty() ? defaultLayerName() : frozen.front().name;
    m_blind = blind || (ownLayer() && m_review.isBlind(m_active));
    sortOutHidden();

    resumeReview();
    connect(this, &Document::activeChanged, this, &Document::resumeReview);
    connect(this, &Document::layerChanged, this, &Document::updateProposals);
    connect(this, &Document::activeChanged, this, &Document::updateProposals);
    for (const auto changed : {&Document::listChanged, &Document::activeChanged, &Document::selectionChanged,
                               &Document::highlightChanged})
        connect(this, changed, this, &Document::appearanceChanged);
    connect(this, &Document::layerChanged, this, &Document::appearanceChanged);
}

const LayerEntry* Document::find(std::string_view name) const {
    return findIn(m_entries, name);
}

std::vector<Layer> Document::readyLayers() const {
    std::vector<Layer> layers;
    for (const LayerEntry& entry : m_entries)
        if (entry.ready())
            layers.push_back(entry.layer());
    return layers;
}

const LayerEntry* Document::findEvenHidden(std::string_view name) const {
    return find(name) ? find(name) : findIn(m_hidden, name);
}

LayerEntry& Document::entryFor(const Layer& layer) {
    for (std::vector<LayerEntry>* list : {&m_entries, &m_hidden})
        if (const LayerEntry* known = findIn(*list, layer.name))
            return (*list)[known - list->data()];
    const Layer* inReview = m_review.find(layer.name);
    const auto index = static_cast<std::size_t>(inReview ? inReview - m_review.layers().data() : 0);
    const LayerEntry entry{.review = inReview ? &m_review : nullptr,
                           .indexInReview = index,
                           .outsideReview = inReview ? Layer() : layer,
                           .colour = inReview && index == 0 ? 0 : m_nextColour++};
    std::vector<LayerEntry>& list = m_blind ? m_hidden : m_entries;
    return *list.insert(std::ranges::upper_bound(list, rankOf(entry), {}, rankOf), entry);
}

void Document::sortOutHidden() {
    std::vector<LayerEntry> all = std::exchange(m_entries, {});
    std::ranges::move(std::exchange(m_hidden, {}), std::back_inserter(all));
    std::ranges::sort(all, {}, [](const LayerEntry& entry) { return std::pair(rankOf(entry), entry.colour); });
    if (m_blind && ownLayer() && !m_review.belongsTo(m_active, m_rater))
        m_active = ownLayer()->name;
    for (LayerEntry& entry : all)
        (!m_blind || (entry.layer().name == m_active && m_review.belongsTo(m_active, m_rater)) ? m_entries
                                                                                               : m_hidden)
            .push_back(std::move(entry));
}

void Document::setBlind(bool blind) {
    if (blind == m_blind)
        return;
    m_preview.reset();
    dropLayerSelection();
    m_blind = blind;
    sortOutHidden();
    logBlindness();
    emit logGrew();
    emit listChanged();
    emit activeChanged();
    emit blindChanged(blind);
}

void Document::logBlindness() {
    for (const Layer& layer : m_review.layers())
        if (isOwn(layer) && (!m_blind || layer.name == m_active))
            m_review.setBlind(layer.name, m_blind);
}

std::string Document::freeName(const std::string& wanted) const {
    std::string name = wanted;
    for (int number = 2; findEvenHidden(name) || findAlgorithm(name) || name == suppliedLayerName ||
                         std::ranges::count(m_review.removedLayers(), name, &Layer::name) > 0;
         ++number)
        name = wanted + " " + std::to_string(number);
    return name;
}

std::vector<std::string> Document::bringIn(const Review& other, const std::vector<Layer>& layers,
                                           const std::string& file) {
    std::vector<std::string> names;
    for (Layer layer : layers) {
        const auto isSame = [&](const Layer& known) {
            return known.source.id == layer.source.id && known.beats == layer.beats &&
                   known.records() == layer.records();
        };
        if (layer.source.kind == SourceKind::Algorithm || std::ranges::any_of(m_review.layers(), isSame))
            continue;
        names.push_back(freeName(layer.name));
        if (other.find(layer.name)) {
            m_review.bringIn(other, layer.name, names.back(), m_rater, file);
        } else {
            layer.name = names.back();
            m_review.bringIn(layer, m_rater);
        }
        entryFor(m_review.layers().back());
    }
    emit logGrew();
    emit listChanged();
    for (const std::string& name : names)
        emit layerChanged(name);
    return names;
}

void Document::removeLayer(const std::string& name) {
    if (m_readOnly || m_blind || !m_review.isRemovableBy(name, m_rater))
        throw EditRefused(m_blind ? "Leave blind mode first."
                                  : "Only a layer of your own, or one that was brought in, can be removed.");
    setActive(name == m_active ? defaultLayerName() : m_active);
    const std::size_t index = find(name)->indexInReview;
    std::erase_if(m_entries, [&](const LayerEntry& entry) { return entry.review && entry.indexInReview == index; });
    for (LayerEntry& entry : m_entries)
        entry.indexInReview -= entry.review && entry.indexInReview > index ? 1 : 0;
    m_review.remove(name, m_rater);
    emit logGrew();
    emit listChanged();
    emit layerChanged(name);
}

void Document::restoreLayer(const std::string& name) {
    if (m_readOnly)
        throw EditRefused("This review is open in another window.");
    m_review.restore(name, m_rater);
    entryFor(m_review.layers().back());
    emit logGrew();
    emit listChanged();
    emit layerChanged(name);
}

void Document::showMethods(bool on) {
    for (LayerEntry& entry : m_entries)
        if (const auto& algorithm = entry.algorithm;
            algorithm && !algorithm->program && algorithm->id != qualityLayerName)
            entry.shown = on ? Shown{entry.shown.inLane || algorithm->hasLane, entry.shown.overlaid,
                                     entry.shown.inRate || algorithm->gives("rate")}
                             : Shown{.inLane = false};
    emit appearanceChanged();
}

void Document::setColour(const std::string& name, int colour) {
    if (const LayerEntry* known = findEvenHidden(name)) {
        entryFor(known->layer()).colour = colour;
        m_nextColour = std::max(m_nextColour, colour + 1);
        emit appearanceChanged();
    }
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
    std::erase_if(m_entries,
                  [&](const LayerEntry& entry) { return entry.algorithm && entry.layer().name == name; });
    emit listChanged();
    emit layerChanged(name);
}

void Document::putResult(Layer layer, LayerStatus status, std::string error) {
    const std::string name = layer.name;
    if (name == m_active)
        dropLayerSelection();
    LayerEntry& entry = entryFor(layer);
    entry.outsideReview = std::move(layer);
    entry.status = status;
    entry.error = std::move(error);
    emit layerChanged(name);
}

void Document::setShown(const std::string& name, Shown shown) {
    if (const LayerEntry* known = find(name)) {
        entryFor(known->layer()).shown = shown;
        emit appearanceChanged();
    }
}

std::vector<Artifact> Document::artifactsAtStrictness() const {
    const LayerEntry* quality = find(qualityLayerName);
    if (!quality)
        return {};
    return m_strictness == defaultStrictness ? quality->layer().artifacts
                                             : setAside(quality->layer(), m_strictness);
}

void Document::updateProposals() {
    m_proposals = isOwn(active().layer()) ? openProposals(active().layer(), artifactsAtStrictness())
                                          : std::vector<Artifact>();
}

void Document::setStrictness(double strictness) {
    m_strictness = strictness;
    updateProposals();
    emit strictnessChanged();
    emit appearanceChanged();
}

void Document::setPoints(PointScope points) {
    if (std::exchange(m_points, points) != points)
        emit pointsChanged();
}

void Document::resumeReview() {
    const Layer& layer = active().layer();
    if (!isOwn(layer) || std::exchange(m_resumed, layer.name) == layer.name)
        return;
    if (!layer.checked.empty() || !layer.spotChecks.empty())
        setPoints(scopeOf(layer));
    if (const auto accepted = acceptedStrictness(m_review, layer.name))
        setStrictness(*accepted);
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
    if (m_blind) {
        dropLayerSelection();
        sortOutHidden();
        emit listChanged();
    } else if (ownLayer() && m_review.isBlind(ownLayer()->name)) {
        setBlind(true);
    }
    emit raterChanged(rater);
    emit activeChanged();
}

void Document::setReadOnly(bool readOnly) {
    m_readOnly = readOnly;
    emit activeChanged();
}

bool Document::isOwn(const Layer& layer) const {
    return !m_readOnly && m_review.belongsTo(layer.name, m_rater);
}

const Layer* Document::ownLayer() const {
    return latestLayerOf(m_review, m_rater);
}

void Document::startLayer(const std::string& original) {
    const LayerEntry* from = find(original);
    m_review.startLayer(freeName(m_rater), m_rater, from ? &from->layer() : nullptr);
    afterStart();
}

void Document::startLayer(const std::string& name, const Source& startedFrom, Change first) {
    m_review.startLayer(freeName(name), m_rater, startedFrom, std::move(first));
    afterStart();
}

void Document::afterStart() {
    m_preview.reset();
    dropLayerSelection();
    m_active = entryFor(m_review.layers().back()).layer().name;
    sortOutHidden();
    logBlindness();
    emit logGrew();
    emit listChanged();
    emit activeChanged();
}

void Document::edit(Change change, const std::function<Selection(const Layer&)>& then) {
    if (change.empty())
        return;
    m_review.setBlind(m_active, m_blind);
    m_review.edit(m_active, std::move(change));
    afterEdit(then);
}

void Document::revert(Index entry) {
    const std::string name = m_review.log().at(entry - 1)->layer;
    if (!m_review.belongsTo(name, m_rater) || !find(name))
        throw EditRefused("Only an edit of your own layer can be reverted.");
    Change change = revertEntry(m_review, entry);
    setActive(name);
    m_review.setBlind(m_active, m_blind);
    m_review.edit(name, std::move(change), LogAction::Revert);
    afterEdit({});
}

void Document::undo() {
    m_review.setBlind(m_active, m_blind);
    m_review.undo(m_active);
    afterEdit({});
}

void Document::redo() {
    m_review.setBlind(m_active, m_blind);
    m_review.redo(m_active);
    afterEdit({});
}

void Document::afterEdit(const std::function<Selection(const Layer&)>& then) {
    const Layer& layer = *m_review.find(m_active);

    m_preview.reset();
    m_selection = then ? then(layer) : Selection();
    if (m_review.log().back()->change.edit.code == EditCode::SetAside) // the slider follows an undo
        setStrictness(acceptedStrictness(m_review, m_active).value_or(m_strictness));
    emit logGrew();
    emit edited(m_review.log().back()->change.extent());
    emit layerChanged(m_active);
    emit selectionChanged();
}

void Document::preview(const Change& change) {
    applyChange(m_preview.emplace(active().layer()), change);
    const auto* artifact =
        change.addedRecords.empty() ? nullptr : std::get_if<Artifact>(&change.addedRecords.front());
    m_previewSelection = artifact ? *artifact : m_selection;
    emit appearanceChanged();
}

void Document::endPreview() {
    m_preview.reset();
    emit previewEnded();
    emit appearanceChanged();
}

Span Document::selectionExtent() const {
    if (const auto* point = selected<PointRef>()) {
        const Beat& beat = active().layer().beats[point->beat];
        const Index position = beat[point->kind].placed() ? beat[point->kind].position() : beat.anchor();
        return {position, position + 1};
    }
    if (const auto* artifact = selected<Artifact>())
        return artifact->span;
    return selected<Span>() ? *selected<Span>() : Span();
}

void Document::setHighlight(std::optional<Highlight> highlight) {
    if (highlight == m_highlight)
        return;
    m_highlight = std::move(highlight);
    emit highlightChanged();
}

void Document::select(Selection selection) {
    if (selection == m_selection)
        return;
    m_selection = std::move(selection);
    emit selectionChanged();
}

} // namespace plethora
