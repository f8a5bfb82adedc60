#include "widgets/tools/walk.h"

#include "core/review/adjudication.h"
#include "core/review/coverage.h"
#include "widgets/qt_text.h"
#include "widgets/tools/errands.h"

namespace plethora {

QString keyFor(Errand::Verdict verdict) {
    return std::array{"Return", "Y", "R", "A"}.at(static_cast<std::size_t>(verdict));
}

Walk::Walk(Document& document, Viewport& viewport, Editor& editor, DoubtModel& doubts)
    : m_document(document), m_viewport(viewport), m_editor(editor),
      m_errands{doubtErrand(document, doubts), spotErrand(document, m_seed), disputeErrand(document)} {
    const auto followLayer = [this] {
        const Layer& layer = m_document.active().layer;
        if (std::exchange(m_layer, layer.name) != layer.name)
            setMode(!layer.disputes.empty() ? Mode::Disputes : m_mode == Mode::Disputes ? Mode::Doubts : m_mode);
    };
    connect(&document, &Document::activeChanged, this, followLayer);
    connect(&document, &Document::edited, this, &Walk::refresh);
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

Walk::~Walk() = default;

void Walk::setMode(Mode mode) {
    m_mode = mode;
    m_row = -1;
    leave();
}

unsigned Walk::seed() const {
    const Layer& layer = m_document.active().layer;
    return layer.spotChecks.empty() ? m_seed : spotSeedOf(layer);
}

void Walk::setSeed(unsigned seed) {
    m_seed = seed;
    setMode(m_mode);
}

void Walk::leave() {
    m_left = true;
    refresh();
}

void Walk::refresh() {
    current().refresh();
    if (m_row >= errand().size())
        m_row = -1;
    std::optional<Spotlight> spotlight;
    if (m_row >= 0 && !m_left) {
        const Errand::Stop stop = errand().at(m_row);
        QStringList keys;
        if (dispute())
            keys << tr("1 to %1 as that candidate has it").arg(m_document.active().layer.candidates.size());
        for (const Errand::Verdict verdict : verdicts)
            if (const QString words = errand().wordsFor(verdict, stop); !words.isEmpty())
                keys << keyFor(verdict) + " " + words;
        keys << tr("F next") << tr("Esc leave");
        spotlight = {stop.span, (stop.open ? "" : "Done: ") + stop.text, keys.join("  ·  ").toStdString(),
                     stop.open ? stop.fix : Fix()};
    }
    m_document.setSpotlight(std::move(spotlight));
    emit changed();
}

bool Walk::isAtStop() const {
    const std::optional<Spotlight>& spotlight = m_document.spotlight();
    return spotlight && spotlight->span.overlaps(m_viewport.span());
}

const Interval* Walk::dispute() const {
    return m_mode == Mode::Disputes && m_row >= 0 && !m_left ? disputeAt(errand(), m_row) : nullptr;
}

void Walk::goTo(Index row) {
    m_row = row;
    m_left = false;
    current().arrive(row);
    const Span span = errand().at(row).span;
    // The user's zoom stays, unless the stop would not fit or could not be judged.
    const double least = 1.3 * static_cast<double>(span.length());
    const double usual = Viewport::usualSeconds * m_viewport.rateHz();
    const double length = std::max(least, m_viewport.length() > 6 * usual ? usual : m_viewport.length());
    m_viewport.show(static_cast<double>(span.middle()) - length / 2, length);
    m_viewport.setCursor(span.middle());
    m_document.select({});
    refresh();
}

void Walk::step(int direction) {
    const Index size = errand().size();
    const Index from = m_row < 0 ? (direction > 0 ? -1 : 0) : isAtStop() ? m_row : m_row - direction;
    for (Index i = 1; i <= size; ++i) {
        const Index row = ((from + direction * i) % size + size) % size;
        // Going back is for a second look, so it stops at what is done too.
        if (direction < 0 || errand().at(row).open) {
            goTo(row);
            return;
        }
    }
    leave();
    emit message(errand().summary());
}

void Walk::commit(const std::function<Change()>& change) {
    m_editor.attempt([&] {
        m_document.edit(change());
        step(1);
    });
}

bool Walk::judge(Errand::Verdict verdict) {
    if (!isAtStop())
        return false;
    const Errand::Stop stop = errand().at(m_row);
    if (errand().wordsFor(verdict, stop).isEmpty())
        emit message(verdict == Errand::Verdict::Fix
                         ? tr("No fix is suggested here. Edit by hand, and press Return.")
                         : tr("%1 does nothing here.").arg(keyFor(verdict)));
    else
        commit([&] { return errand().judge(m_row, verdict, m_editor.label()); });
    return true;
}

bool Walk::takeCandidate(std::size_t number) {
    const Layer& layer = m_document.active().layer;
    if (!isAtStop() || !dispute())
        return false;
    commit([&] {
        const LayerEntry* entry =
            number < layer.candidates.size() ? m_document.find(layer.candidates[number].label) : nullptr;
        if (!entry || !entry->ready())
            throw EditRefused("No candidate " + std::to_string(number + 1) + " is shown.");
        return decide(layer, *dispute(), &entry->layer, m_document.signal());
    });
    return true;
}

} // namespace plethora
