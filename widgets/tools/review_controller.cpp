#include "widgets/tools/review_controller.h"

#include "core/review/adjudication.h"
#include "core/review/coverage.h"
#include "widgets/base/qt_text.h"
#include "widgets/tools/review_tasks.h"

namespace plethora {

QString keyFor(ReviewTask::Verdict verdict) {
    return std::array{"Return", "Y", "R", "A"}.at(static_cast<std::size_t>(verdict));
}

ReviewController::ReviewController(Document& document, Viewport& viewport, Editor& editor, DoubtModel& doubts,
                                   const SpotCheckModel& spots)
    : m_document(document), m_viewport(viewport), m_editor(editor),
      m_tasks{doubtTask(document, doubts), spotCheckTask(document, spots), disputeTask(document)} {
    const auto followLayer = [this] {
        const Layer& layer = m_document.active().layer();
        if (std::exchange(m_layer, layer.name) != layer.name)
            setMode(!layer.disputes.empty() ? Mode::Disputes : m_mode == Mode::Disputes ? Mode::Doubts : m_mode);
    };
    connect(&document, &Document::activeChanged, this, followLayer);
    connect(&document, &Document::edited, this, &ReviewController::followEdit);
    connect(&spots, &SpotCheckModel::changed, this, [this] { setMode(m_mode); });
    connect(&doubts, &DoubtModel::changed, this, [this] {
        if (m_mode == Mode::Doubts)
            refresh();
    });
    connect(&doubts, &DoubtModel::restarted, this, [this] {
        if (m_mode == Mode::Doubts)
            setMode(m_mode);
    });
    followLayer();
}

ReviewController::~ReviewController() = default;

void ReviewController::setMode(Mode mode) {
    m_mode = mode;
    m_row = -1;
    leave();
}

void ReviewController::followEdit() {
    refresh();
    const Review& review = m_document.review();
    const auto undone = m_verdicts.find(review.redoable(m_layer));
    if (review.log().back()->action != LogAction::Undo || undone == m_verdicts.end())
        return;
    const auto [mode, span] = undone->second;
    setMode(mode);
    for (Index row = 0; row < task().size(); ++row) {
        if (const ReviewTask::Item item = task().at(row); item.open && item.span.overlaps(span)) {
            goTo(row);
            return;
        }
    }
    m_viewport.reveal(span.middle());
}

void ReviewController::leave() {
    m_left = true;
    m_endedAt.reset();
    refresh();
}

void ReviewController::refresh() {
    current().refresh();
    if (m_row >= task().size())
        m_row = -1;
    std::optional<Highlight> highlight;
    if (m_row >= 0 && !m_left) {
        const ReviewTask::Item item = task().at(m_row);
        QStringList keys;
        if (dispute())
            keys << tr("1 to %1 as that candidate has it").arg(m_document.active().layer().candidates.size());
        for (const ReviewTask::Verdict verdict : verdicts)
            if (const QString words = task().wordsFor(verdict, item); !words.isEmpty())
                keys << keyFor(verdict) + " " + words;
        keys << tr("F next") << tr("Esc leave");
        highlight = {item.span, (item.open ? "" : "Done: ") + item.text, keys.join("  ·  ").toStdString(),
                     item.open ? item.fix : Fix()};
    }
    m_document.setHighlight(std::move(highlight));
    emit changed();
}

bool ReviewController::isAtItem() const {
    const std::optional<Highlight>& highlight = m_document.highlight();
    return isAtRow() && highlight && highlight->span.overlaps(m_viewport.span());
}

const Dispute* ReviewController::dispute() const {
    return m_mode == Mode::Disputes && m_row >= 0 && !m_left ? disputeAt(task(), m_row) : nullptr;
}

void ReviewController::goTo(Index row) {
    m_row = row;
    m_left = false;
    m_endedAt.reset();
    current().arrive(row);
    const Span span = task().at(row).span;
    // The user's zoom stays, unless the item would not fit or could not be judged.
    const double least = 1.3 * static_cast<double>(span.length());
    const double usual = Viewport::usualSeconds * m_viewport.rateHz();
    const double length = std::max(least, m_viewport.length() > 6 * usual ? usual : m_viewport.length());
    m_viewport.show(static_cast<double>(span.middle()) - length / 2, length);
    m_viewport.setCursor(span.middle());
    m_document.select({});
    refresh();
}

void ReviewController::step(int direction) {
    const Index size = task().size();
    const Index from = m_row < 0 ? (direction > 0 ? -1 : 0) : isAtItem() ? m_row : m_row - direction;
    for (Index i = 1; i <= size; ++i) {
        const Index row = ((from + direction * i) % size + size) % size;
        // Going back is for a second look, so it stops at what is done too.
        if (direction < 0 || task().at(row).open) {
            goTo(row);
            return;
        }
    }
    leave();
    m_endedAt = m_viewport.span();
    emit message(task().summary());
}

void ReviewController::commit(const std::function<Change()>& change) {
    m_editor.attempt([&] {
        const Span span = task().at(m_row).span;
        const std::size_t entries = m_document.review().log().size();
        m_document.edit(change());
        if (m_document.review().log().size() > entries)
            m_verdicts[m_document.review().undoable(m_layer)] = {m_mode, span};
        step(1);
    });
}

bool ReviewController::judge(ReviewTask::Verdict verdict) {
    if (isAtEnd() && verdict == ReviewTask::Verdict::Keep) {
        emit message(tr("That was the last one, so nothing is marked. ") + task().summary());
        return true;
    }
    if (!isAtItem())
        return false;
    const ReviewTask::Item item = task().at(m_row);
    if (task().wordsFor(verdict, item).isEmpty())
        emit message(verdict == ReviewTask::Verdict::Fix
                         ? tr("No fix is suggested here. Edit by hand, and press Return.")
                         : tr("%1 does nothing here.").arg(keyFor(verdict)));
    else
        commit([&] { return task().judge(m_row, verdict, m_editor.label()); });
    return true;
}

bool ReviewController::takeCandidate(std::size_t number) {
    const Layer& layer = m_document.active().layer();
    if (!isAtItem() || !dispute())
        return false;
    commit([&] {
        const LayerEntry* entry =
            number < layer.candidates.size() ? m_document.find(layer.candidates[number].layer) : nullptr;
        if (!entry || !entry->ready())
            throw EditRefused("No candidate " + std::to_string(number + 1) + " is shown.");
        return decide(layer, *dispute(), &entry->layer(), m_document.signal());
    });
    return true;
}

} // namespace plethora
