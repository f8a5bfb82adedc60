#include "core/review/coverage.h"
#include "widgets/actions/actions.h"
#include "widgets/base/qt_text.h"
#include "widgets/dialogs/adjudicate_dialog.h"
#include "widgets/dialogs/prompts.h"

#include <QMenu>

namespace plethora {

void Actions::addSteps(QMenu* menu) {
    add(menu, "gallery.accept", tr("Set aside all that is &proposed"), {tr("Ctrl+Shift+A")}, [this] {
        m_on.showPart("review");
        m_on.gallery.close();
        m_on.editor.acceptAllProposals();
    });
    const auto addPages = [&](PageKind kind, const QString& text, const QKeySequence& key) {
        add(menu, QString("gallery.") + nameOf(kind), text, {key}, [this, kind] {
            if (kind != PageKind::ShapeBeats)
                m_on.showPart("review");
            m_on.gallery.open(kind);
        });
    };
    addPages(PageKind::Borderline, tr("Gallery of borderline stretches"), tr("Ctrl+Shift+B"));
    addPages(PageKind::Doubts, tr("Gallery of &doubts"), tr("Ctrl+D"));
    addPages(PageKind::SpotCheck, tr("Gallery of the spot check"), tr("Ctrl+Shift+K"));
    addPages(PageKind::Disputes, tr("Gallery of disputes"), tr("Ctrl+Shift+J"));
    addPages(PageKind::ShapeBeats, tr("Gallery of the chosen shape"), tr("Ctrl+Shift+C"));
    menu->addSeparator();
}

void Actions::addVerdicts(QMenu* menu) {
    using enum ReviewTask::Verdict;
    ReviewController& controller = m_on.controller;
    Editor& editor = m_on.editor;
    for (const int direction : {1, -1})
        add(menu, direction > 0 ? "review.next" : "review.previous",
            direction > 0 ? tr("&Next in the queue") : tr("&Previous in the queue"),
            {direction > 0 ? tr("F") : tr("Shift+F")}, [this, direction] {
                m_on.showPart("queue");
                m_on.controller.step(direction);
            });
    add(menu, "review.keep", tr("&Right as it is, and go on"), {Qt::Key_Return, Qt::Key_Enter},
        [this] { confirm(); });
    add(menu, "proposal.accept", tr("Take the &fix, or the proposal"), {tr("Y")}, [&controller, &editor] {
        if (!controller.judge(ReviewTask::Verdict::Fix))
            editor.decideProposal(true);
    });
    add(menu, "proposal.reject", tr("&Wrong; or reject the proposal"), {tr("R")}, [&controller, &editor] {
        if (controller.mode() != ReviewController::Mode::SpotCheck || !controller.judge(Reject))
            editor.decideProposal(false);
    });
    for (const int direction : {1, -1})
        add(menu, direction > 0 ? "proposal.next" : "proposal.previous",
            direction > 0 ? tr("Next proposed artifact") : tr("Previous proposed artifact"),
            {direction > 0 ? tr("Q") : tr("Shift+Q")}, [this, direction] {
                m_on.controller.leave();
                if (m_on.editor.requireOwnLayer())
                    m_on.navigator.stepProposal(direction);
            });
}

void Actions::confirm() {
    constexpr double longestCheckedAtOnceS = 60;
    Viewport& view = m_on.viewport;
    const Document& document = m_on.document;
    if (m_on.gallery.isOnTrace() && !m_on.controller.isAtItem()) {
        m_on.gallery.returnFromTrace();
    } else if (!m_on.archetypes.marks().empty()) {
        m_on.archetypes.acceptCarry();
    } else if (m_on.controller.judge(ReviewTask::Verdict::Keep) || !m_on.editor.requireOwnLayer()) {
        return;
    } else if (document.selected<Span>()) {
        m_on.editor.markChecked(true);
    } else if (view.length() > longestCheckedAtOnceS * view.rateHz()) {
        m_on.status.say(tr("Beats cannot be judged from this far. Zoom in, or select the span first."));
    } else {
        m_on.editor.markChecked(true);
        view.panBy(0.9);
    }
}

void Actions::addReviewCommands(QMenu* menu) {
    Document& document = m_on.document;
    Editor& editor = m_on.editor;
    menu->addSeparator();
    add(menu, "review.uncheck", tr("Mark the span or view as &unchecked"), {tr("Shift+Return")},
        [&editor] { editor.markChecked(false); });
    add(menu, "review.unchecked", tr("&Go to unchecked time"), {tr("Shift+G")}, [this, &document] {
        Viewport& view = m_on.viewport;
        const SpanSet rest = uncheckedRest(document.active().layer(), document.signal().whole(),
                                           document.recording()->gaps, document.points());
        const auto next = std::ranges::upper_bound(rest.spans(), view.span().end, {}, &Span::begin);
        if (rest.spans().empty())
            m_on.status.say(tr("Nothing is left unchecked."));
        else
            view.show(static_cast<double>((next == rest.spans().end() ? rest.spans().front() : *next).begin) -
                          0.05 * view.length(),
                      view.length());
    });
    add(menu, "review.note", tr("N&ote on the beat or span…"), {tr("Ctrl+N")}, [this, &editor] {
        if (!editor.requireOwnLayer())
            return;
        const Note note = editor.noteTarget();
        askText(&m_on.window, tr("Note"), tr("Your note; an empty one is removed"), qt(note.text),
                [&editor, span = note.span](const QString& text) { editor.setNote(span, text.toStdString()); });
    });
    add(menu, "review.spot", tr("&Spot check on the trace"), {tr("Ctrl+K")}, [this] {
        if (!m_on.editor.requireOwnLayer())
            return;
        m_on.controller.setMode(ReviewController::Mode::SpotCheck);
        find("review.next")->trigger();
    });

    menu->addSeparator();
    QAction* blind =
        add(menu, "review.blind", tr("&Blind: hide the other layers"), {tr("Ctrl+B")}, [this, &document] {
            document.setBlind(!document.isBlind());
            if (!document.isBlind())
                m_on.status.say(tr("Blind mode is off. Any edit now makes your layer count as partly blind."));
        });
    blind->setCheckable(true);
    add(menu, "review.adjudicate", tr("&Adjudicate…"), {tr("Ctrl+J")}, [this, &document] {
        if (document.isBlind())
            m_on.status.say(tr("Adjudication shows the other layers. Leave blind mode first, with Ctrl+B."));
        if (document.isBlind() || !m_on.editor.requireWritable())
            return;
        auto* dialog = new AdjudicateDialog(document, &m_on.window);
        connect(dialog, &QDialog::accepted, this, [this] {
            m_on.controller.setMode(ReviewController::Mode::Disputes);
            find("review.next")->trigger();
        });
        dialog->open();
    });
    const auto follow = [&document, blind] { blind->setChecked(document.isBlind()); };
    connect(&document, &Document::blindChanged, this, follow);
    follow();
}

} // namespace plethora
