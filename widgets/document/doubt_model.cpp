#include "widgets/document/doubt_model.h"
#include "widgets/base/qt_text.h"

namespace plethora {
namespace {

/// findDoubts() looks no further.
constexpr double reachSeconds = 30;
/// A longer edit goes to a worker.
constexpr double longestAtOnceSeconds = 180;

struct Queue {
    std::shared_ptr<const Evidence> evidence;
    std::vector<Doubt> doubts;
    std::vector<ErrorRisk> risks;
};

} // namespace

DoubtModel::DoubtModel(const Document& document) : m_document(document) {
    connect(&document, &Document::activeChanged, this, &DoubtModel::restart);
    connect(&document, &Document::pointsChanged, this, &DoubtModel::startAnew);
    connect(&document, &Document::edited, this, &DoubtModel::update);
    connect(&document, &Document::layerChanged, this, [this](const std::string& name) {
        const LayerEntry* entry = m_document.find(name);
        const bool isEvidence = std::ranges::count(evidenceLayerNames, name) > 0;
        if (!entry || !entry->algorithm) // in blind mode, the algorithms' layers are not found
            return;
        if (isEvidence)
            m_evidence.reset();
        if (name == m_subject.first || isEvidence)
            recompute();
    });
    restart();
}

std::vector<Doubt> DoubtModel::openDoubts() const {
    std::vector<const Doubt*> open;
    for (const Item& item : m_items)
        if (item.open)
            open.push_back(&item.doubt);
    if (!std::ranges::is_sorted(open, std::greater(), &Doubt::expectedErrors))
        std::ranges::stable_sort(open, std::greater(), &Doubt::expectedErrors);
    std::vector<Doubt> doubts;
    doubts.reserve(open.size());
    for (const Doubt* doubt : open)
        doubts.push_back(*doubt);
    return doubts;
}

void DoubtModel::setFilter(std::optional<ReasonKind> reason) {
    m_filter = reason;
    startAnew();
}

void DoubtModel::restart() {
    const std::pair subject(m_document.active().layer().name, m_document.isBlind());
    if (subject == m_subject)
        return;
    if (subject.second != m_subject.second)
        m_evidence.reset();
    m_subject = subject;
    startAnew();
}

void DoubtModel::startAnew() {
    m_hasQueue = false;
    m_risks.clear();
    m_items.clear();
    m_held = false;
    emit restarted();
    recompute();
}

void DoubtModel::sortAgain() {
    std::erase_if(m_items, [](const Item& item) { return !item.open; });
    std::ranges::stable_sort(m_items, std::greater(), [](const Item& item) { return item.doubt.expectedErrors; });
    m_held = false;
    emit restarted();
}

void DoubtModel::recompute() {
    const auto isToCome = [this](const std::string& name) {
        const LayerEntry* entry = m_document.find(name);
        return entry && (entry->status == LayerStatus::Waiting || entry->status == LayerStatus::Running);
    };
    m_job.cancel();
    m_error.clear();
    m_editedMeanwhile = {};
    m_waiting = isToCome(m_subject.first) || std::ranges::any_of(evidenceLayerNames, isToCome);
    const Span whole = m_document.signal().whole();
    if (m_waiting || !m_document.active().ready() || !m_document.active().givesBeats()) {
        emit changed();
        return;
    }
    std::vector<Layer> layers;
    for (const char* name : evidenceLayerNames)
        if (const LayerEntry* entry = m_document.find(name); entry && entry->ready() && !m_evidence)
            layers.push_back(entry->layer());
    m_job.start(
        [layer = m_document.active().layer(), known = m_evidence, recording = m_document.recording(),
         layers = std::move(layers), points = m_document.points(), whole](Progress& progress) {
            const auto evidence = known ? known : std::make_shared<const Evidence>(evidenceFrom(recording, layers));
            return Queue{evidence, findDoubts(layer, *evidence, whole, points, &progress),
                         errorRisks(layer, *evidence, whole)};
        },
        [this, whole](Queue queue) {
            m_evidence = std::move(queue.evidence);
            m_risks = std::move(queue.risks);
            m_hasQueue = true;
            merge(std::move(queue.doubts), whole);
            update(std::exchange(m_editedMeanwhile, {}));
        },
        [this](const std::exception& error) { fail(error); });
    emit changed();
}

void DoubtModel::update(Span edited) {
    const Channel& signal = m_document.signal();
    if (edited.empty() || m_waiting)
        return;
    if (m_job.running()) {
        m_editedMeanwhile = m_editedMeanwhile.joinedWith(edited);
    } else if (!m_error.isEmpty() || !m_evidence || signal.seconds(edited.length()) > longestAtOnceSeconds) {
        recompute();
    } else {
        const Span span = edited.widened(signal.samples(reachSeconds));
        try {
            const Layer& layer = m_document.active().layer();
            const std::vector<ErrorRisk> risks = errorRisks(layer, *m_evidence, span);
            const auto at = [this](Index position) {
                return std::ranges::lower_bound(m_risks, position, {}, &ErrorRisk::position);
            };
            m_risks.insert(m_risks.erase(at(span.begin), at(span.end)), risks.begin(), risks.end());
            merge(findDoubts(layer, *m_evidence, span, m_document.points()), span);
        } catch (const std::exception& error) {
            fail(error);
        }
    }
}

void DoubtModel::fail(const std::exception& error) {
    m_error = tr("The queue could not be made: %1").arg(qt(error.what()));
    emit changed();
    emit failed(m_error);
}

void DoubtModel::merge(std::vector<Doubt> found, Span span) {
    std::erase_if(found, [this](const Doubt& doubt) { return m_filter.value_or(doubt.kind()) != doubt.kind(); });
    std::map<Index, std::size_t> rows; // by the item's end
    for (std::size_t row = 0; row < m_items.size(); ++row) {
        if (span.contains(m_items[row].doubt.span.middle())) {
            m_items[row].open = false;
            rows.emplace(m_items[row].doubt.span.end, row);
        }
    }
    const bool isFirst = m_items.empty();
    for (Doubt& doubt : found) {
        const Index middle = doubt.span.middle();
        const auto known = rows.upper_bound(middle);
        if (known != rows.end() && m_items[known->second].doubt.span.contains(middle)) {
            m_items[known->second] = {std::move(doubt)};
            rows.erase(known);
        } else {
            m_items.push_back({std::move(doubt)});
        }
    }
    if (!m_held && (isFirst || span == m_document.signal().whole()))
        sortAgain();
    emit changed();
}

} // namespace plethora
