#include "widgets/document/agreement_model.h"
#include "core/detect/registry.h"
#include "core/study/method_table.h"
#include "widgets/base/qt_text.h"

namespace plethora {

AgreementModel::AgreementModel(Document& document) : m_document(document) {
    connect(&document, &Document::edited, this, [this](Span extent) { m_edited = extent; });
    connect(&document, &Document::layerChanged, this, &AgreementModel::follow);
    connect(&document, &Document::activeChanged, this, &AgreementModel::update);
    update();
}

std::string AgreementModel::reference() const {
    if (m_document.find(m_chosen.first))
        return m_chosen.first;
    if (const LayerEntry* labels = m_document.find(suppliedLayerName); labels && !labels->layer().beats.empty())
        return suppliedLayerName;
    const auto isPersons = [this](const LayerEntry& entry) {
        const Layer& layer = entry.layer();
        return layer.source.kind != SourceKind::Algorithm && layer.name != suppliedLayerName &&
               !layer.name.empty() && layer.name != m_chosen.second;
    };
    if (isPersons(m_document.active()))
        return m_document.active().layer().name;
    const std::vector<LayerEntry>& entries = m_document.entries();
    auto found = std::ranges::find_if(entries, isPersons);
    if (found == entries.end() && m_document.recording()->ecg())
        found = std::ranges::find_if(entries, &LayerEntry::readsEcg);
    return found == entries.end() ? "" : found->layer().name;
}

CompareOptions AgreementModel::optionsFor(const std::string& reference) const {
    const LayerEntry* entry = m_document.find(reference);
    return entry ? optionsAgainst(entry->layer(), *m_document.recording(), m_options) : m_options;
}

void AgreementModel::setTest(const std::string& test) {
    m_chosen.second = test;
    emit chosenChanged();
    update();
}

void AgreementModel::examine(const std::string& layer) {
    setTest(layer);
    if (!m_document.isOwn(m_document.active().layer()))
        m_document.setActive(layer);
}

std::string AgreementModel::test() const {
    if (m_document.find(m_chosen.second))
        return m_chosen.second;
    const std::string other = reference();
    if (m_document.active().layer().name == other)
        for (const LayerEntry& entry : m_document.entries())
            if (entry.layer().name != other && entry.layer().name != qualityLayerName)
                return entry.layer().name;
    return m_document.active().layer().name;
}

void AgreementModel::choose(std::string reference, std::string test) {
    // Choosing the active layer as the test means "follow the active layer", as it did at the start.
    m_chosen = {std::move(reference), test == m_document.active().layer().name ? "" : std::move(test)};
    emit chosenChanged();
    update();
}

void AgreementModel::setOptions(const CompareOptions& options) {
    m_options = options;
    m_current.clear();
    update();
}

const Agreement* AgreementModel::between(const std::string& reference, const std::string& test) const {
    const auto found = m_results.find({reference, test});
    const auto isReady = [this](const std::string& name) {
        return m_document.find(name) && m_document.find(name)->ready();
    };
    const bool ready = found != m_results.end() && isReady(reference) && isReady(test);
    return ready && found->second.options == optionsFor(reference) ? &found->second : nullptr;
}

void AgreementModel::follow(const std::string& layer) {
    const std::optional<Span> edited = std::exchange(m_edited, std::nullopt);
    const auto now = [this](const std::string& name) -> const Layer& {
        return m_document.findEvenHidden(name)->layer();
    };
    const auto before = [&](const std::string& name) -> const Layer& {
        return name == layer ? m_active : now(name);
    };
    for (auto& [pair, current] : m_current)
        if (current && (pair.first == layer || pair.second == layer))
            current = edited && m_active.name == layer && m_document.findEvenHidden(pair.first) &&
                      m_document.findEvenHidden(pair.second) &&
                      followEdit(m_results.at(pair), {before(pair.first), before(pair.second)},
                                 {now(pair.first), now(pair.second)}, *edited, m_document.signal(),
                                 m_document.recording()->gaps);
    update();
}

void AgreementModel::update() {
    m_active = m_document.isOwn(m_document.active().layer()) ? m_document.active().layer() : Layer();
    std::vector<std::pair<const Layer*, const Layer*>> due;
    for (const LayerEntry& base : m_document.entries()) {
        const bool wanted = base.layer().name == reference() || &base == &m_document.active();
        for (const LayerEntry& other : m_document.entries()) {
            const Pair names{base.layer().name, other.layer().name};
            if (!m_current[names] && wanted && base.ready() && other.ready() &&
                areComparable(base.layer(), other.layer(), *m_document.recording(), optionsFor(names.first)) &&
                (&base != &other || reference() == test()))
                due.emplace_back(&base.layer(), &other.layer());
            else if (!m_current[names])
                m_results.erase(names);
        }
    }
    if (due.empty()) {
        m_job.cancel();
        emit changed();
        return;
    }
    // Any change of a layer starts the job anew, so a long recording's pairs are taken a few at a time.
    constexpr Index mostBeatsAtOnce = 1 << 19;
    due.resize(std::min<Index>(std::ssize(due), 1 + mostBeatsAtOnce / (1 + due.front().first->beats.size())));
    std::vector<std::pair<Layer, Layer>> pairs;
    pairs.reserve(due.size());
    for (const auto& [base, other] : due)
        pairs.emplace_back(*base, *other);
    m_job.start(
        [pairs = std::move(pairs), recording = m_document.recording(), options = m_options](Progress& progress) {
            std::vector<Agreement> results;
            for (const auto& [base, other] : pairs) {
                progress.throwIfCancelled();
                results.push_back(compareLayers(base, other, recording->signal(), recording->gaps,
                                                optionsAgainst(base, *recording, options)));
            }
            return results;
        },
        [this](std::vector<Agreement> results) {
            for (Agreement& result : results) {
                const Pair names{result.reference, result.test};
                m_current[names] = true;
                m_results[names] = std::move(result);
            }
            update();
        },
        [this](const std::exception& error) {
            m_results.clear();
            m_current.clear();
            emit changed();
            emit failed(tr("The agreement could not be worked out: %1").arg(qt(error.what())));
        });
    emit changed();
}

} // namespace plethora
