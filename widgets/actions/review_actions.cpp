#include "core/review/coverage.h"
#include "widgets/actions/actions.h"
#include "widgets/dialogs/adjudicate_dialog.h"
#include "widgets/dialogs/prompts.h"
#include "widgets/qt_text.h"
#include "widgets/workbench.h"

#include <QMenu>

namespace plethora {

void Actions::addVerdicts(QMenu* menu) {
    using enum Errand::Verdict;
    Walk& walk = m_bench.walk();
    Editor& editor = m_bench.editor();
    for (const int direction : {1, -1})
        add(menu, direction > 0 ? "review.next" : "review.previous",
            direction > 0 ? tr("&Next in the queue") : tr("&Previous in the queue"),
            {direction > 0 ? tr("F") : tr("Shift+F")}, [this, direction] {
                m_bench.showPart("queue");
                m_bench.walk().step(direction);
            });
    add(menu, "review.keep", tr("&Right as it is, and go on"), {Qt::Key_Return, Qt::Key_Enter},
        [this] { confirm(); });
    add(menu, "proposal.accept", tr("Take the &fix, or the proposal"), {tr("Y")}, [&walk, &editor] {
        if (!walk.judge(Errand::Verdict::Fix))
            editor.decideProposal(true);
    });
    add(menu, "proposal.reject", tr("&Wrong; or reject the proposal"), {tr("R")}, [&walk, &editor] {
        if (walk.mode() != Walk::Mode::SpotCheck || !walk.judge(Reject))
            editor.decideProposal(false);
    });
    for (const int direction : {1, -1})
        add(menu, direction > 0 ? "proposal.next" : "proposal.previous",
            direction > 0 ? tr("Next proposed artifact") : tr("Previous proposed artifact"),
            {direction > 0 ? tr("Q") : tr("Shift+Q")}, [this, direction] {
                m_bench.walk().leave();
                if (m_bench.editor().requireOwnLayer())
                    m_bench.navigator().stepProposal(direction);
            });
}

void Actions::confirm() {
    constexpr double longestCheckedAtOnceS = 60;
    Viewport& view = m_bench.viewport();
    const Document& document = m_bench.document();
    if (!m_bench.archetypes().marks().empty()) {
        m_bench.archetypes().acceptCarry();
    } else if (m_bench.walk().judge(Errand::Verdict::Keep) || !m_bench.editor().requireOwnLayer()) {
        return;
    } else if (document.selected<Span>()) {
        m_bench.editor().markChecked(true);
    } else if (view.length() > longestCheckedAtOnceS * view.rateHz()) {
        m_bench.status().say(tr("Beats cannot be judged from this far. Zoom in, or select the span first."));
    } else {
        m_bench.editor().markChecked(true);
        view.panBy(0.9);
    }
}

void Actions::addReviewCommands(QMenu* menu) {
    Document& document = m_bench.document();
    Editor& editor = m_bench.editor();
    menu->addSeparator();
    add(menu, "review.uncheck", tr("Mark the span or view as &unchecked"), {tr("Shift+Return")},
        [&editor] { editor.markChecked(false); });
    add(menu, "review.unchecked", tr("&Go to unchecked time"), {tr("Shift+G")}, [this, &document] {
        Viewport& view = m_bench.viewport();
        const SpanSet rest =
            uncheckedRest(document.active().layer, document.signal().whole(), document.recording()->gaps);
        const auto next = std::ranges::upper_bound(rest.spans(), view.span().end, {}, &Span::begin);
        if (rest.spans().empty())
            m_bench.status().say(tr("Nothing is left unchecked."));
        else
            view.show(static_cast<double>((next == rest.spans().end() ? rest.spans().front() : *next).begin) -
                          0.05 * view.length(),
                      view.length());
    });
    add(menu, "review.note", tr("N&ote on the beat or span…"), {tr("Ctrl+N")}, [this, &editor] {
        if (!editor.requireOwnLayer())
            return;
        const Interval note = editor.noteTarget();
        askText(&m_bench, tr("Note"), tr("Your note; an empty one is removed"), qt(note.label),
                [&editor, span = note.span](const QString& text) { editor.setNote(span, text.toStdString()); });
    });
    add(menu, "review.spot", tr("&Spot check"), {tr("Ctrl+K")}, [this] {
        if (!m_bench.editor().requireOwnLayer())
            return;
        m_bench.walk().setMode(Walk::Mode::SpotCheck);
        find("review.next")->trigger();
    });

    menu->addSeparator();
    QAction* blind = add(menu, "review.blind", tr("&Blind: hide the other layers"), {tr("Ctrl+B")},
                         [&document] { document.setBlind(!document.isBlind()); });
    blind->setCheckable(true);
    QAction* adjudicate = add(menu, "review.adjudicate", tr("&Adjudicate…"), {tr("Ctrl+J")}, [this, &document] {
        if (!m_bench.editor().requireWritable())
            return;
        auto* dialog = new AdjudicateDialog(document, &m_bench);
        connect(dialog, &QDialog::accepted, this, [this] {
            m_bench.walk().setMode(Walk::Mode::Disputes);
            find("review.next")->trigger();
        });
        dialog->open();
    });
    const auto follow = [&document, blind, adjudicate] {
        blind->setChecked(document.isBlind());
        adjudicate->setEnabled(!document.isBlind());
    };
    connect(&document, &Document::blindChanged, this, follow);
    follow();
}

} // namespace plethora
