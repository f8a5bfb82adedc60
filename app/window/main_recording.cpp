// What the main window does when a recording has been read, and when it is left.

#include "app/base/user_folder.h"
#include "app/window/main_window.h"
#include "app/window/preferences.h"
#include "core/text/text.h"
#include "io/open/open.h"
#include "widgets/base/qt_text.h"
#include "widgets/layouts.h"

#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>
#include <QStackedWidget>

namespace plethora {

void MainWindow::install(Workspace workspace, const std::shared_ptr<const Envelope>& envelope) {
    m_pages->setEnabled(true);
    closeRecording();
    if (!workspace.warnings.empty())
        m_notices->post({"open", qt(joined(workspace.warnings, " "))});
    if (const bool isTurned = workspace.recording->isTurnedByLook; isTurned || workspace.recording->looksInverted) {
        OpenRequest turned{workspace.path, workspace.recording->settings, userDataFolder()};
        turned.settings.invert = !workspace.recording->signal().inverted;
        m_notices->post({"polarity", qt(isTurned ? turnedWarning : invertedWarning), NoticeBar::Level::Note,
                         isTurned ? tr("Show it as stored") : tr("Turn it over"),
                         [this, turned] { open(turned); }});
    }
    m_open = std::make_unique<Open>();
    m_open->path = workspace.path;
    std::vector<Algorithm> toRun = m_algorithms;
    for (const Algorithm& detector : ownDetectors()) {
        if (workspace.review.find(detector.id) ||
            std::ranges::count(workspace.fixedLayers, detector.id, &Layer::name) > 0)
            m_notices->post(
                {"detector",
                 tr("Your detector %1 is not run, since a layer here has its name.").arg(qt(detector.id))});
        toRun.push_back(detector);
    }
    m_open->bench = std::make_unique<Workbench>(
        std::make_unique<Document>(workspace.recording, workspace.fixedLayers, std::move(workspace.review),
                                   preferences::rater(), m_blind),
        envelope, toRun);
    Workbench& bench = *m_open->bench;
    if (const auto view = workspace.store.views().find(bench.document().rater());
        view != workspace.store.views().end())
        bench.viewport().show(static_cast<double>(view->second.begin), static_cast<double>(view->second.length()));
    if (!m_unattended)
        claimReview(workspace.store.path());
    m_open->saver = std::make_unique<ReviewSaver>(std::move(workspace.store), bench, *m_notices, !m_unattended);
    if (!m_unattended) {
        m_open->memory = std::make_unique<BenchMemory>(bench, *m_notices, userDataFolder());
        m_open->pages =
            std::make_unique<PageMemory>(bench.document(), bench.gallery(), *m_notices, userDataFolder());
    }
    connect(
        &bench.runner(), &AnalysisRunner::detectorEnded, this,
        [this, told = std::string()](const std::string& layer, const std::string& message, bool hasFailed) mutable {
            if (!message.empty())
                m_notices->post(
                    {"detector", qt(message), hasFailed ? NoticeBar::Level::Error : NoticeBar::Level::Note});
            else if (layer == told)
                m_notices->withdraw("detector");
            told = message.empty() ? told : layer;
        });
    connect(&bench, &Workbench::methodsExportWanted, this,
            [this](const std::vector<MethodRow>& rows) { m_open->exporter->exportMethods(rows); });
    m_open->exporter = std::make_unique<Exporter>(workspace.path, m_disclosure, bench, *m_notices);
    m_open->importer = std::make_unique<Importer>(qt(toText(workspace.path.parent_path())), bench, *m_notices);
    connect(&bench, &Workbench::failed, this,
            [this](const QString& message) { m_notices->post({"failure", message, NoticeBar::Level::Error}); });
    connect(&bench, &Workbench::reportWanted, this, [this] { m_open->exporter->exportReport(); });
    connect(&bench, &Workbench::exportWanted, this, [this] { m_open->exporter->exportReferenceSet(); });
    // A blind rater stays so in the next recording.
    connect(&bench.document(), &Document::blindChanged, this, &MainWindow::setBlind);
    connect(&bench.document(), &Document::raterChanged, this, &preferences::setRater);

    if (!m_unattended)
        restoreLayout(bench, preferences::layout());
    if (bench.document().find(m_pairToExamine.second)) {
        bench.agreement().choose(m_pairToExamine.first, "");
        bench.agreement().examine(m_pairToExamine.second);
    }
    m_pages->addWidget(&bench);
    m_pages->setCurrentWidget(&bench);
    bench.setFocus();
    for (QMenu* menu : bench.menus())
        menuBar()->insertMenu(m_settings->menuAction(), menu);
    enableCommands();
    setWindowTitle(qt(workspace.recording->recording.name) + " — Plethora");
    if (!workspace.path.empty() && !m_unattended)
        preferences::addRecentFile(QFileInfo(qt(toText(workspace.path))).absoluteFilePath());
    emit opened();
}

void MainWindow::claimReview(const Path& review) {
    m_open->lock = std::make_unique<ReviewLock>(review);
    if (std::exchange(m_takesOver, false) || m_open->lock->holder().isEmpty())
        return;
    m_open->bench->document().setReadOnly(true);
    // Only its own machine can tell that a program has crashed. No save overwrites the other window's edits.
    m_notices->post({"lock", tr("Read-only: %1 has this review open.").arg(m_open->lock->holder()),
                     NoticeBar::Level::Note, tr("It is closed; edit here"), [this] {
                         m_takesOver = true; // and reads again what the other window has saved since
                         open({m_open->path, {}, userDataFolder()});
                     }});
}

bool MainWindow::confirmLeave() {
    if (m_open && m_open->bench->gallery().isHalfDone() && !(m_open->pages && m_open->pages->flush()) &&
        QMessageBox::warning(this, tr("Page not confirmed"),
                             tr("Your answers on the gallery's last page are not confirmed, and would be lost.\nTo "
                                "keep them, cancel, finish that page and press Return."),
                             QMessageBox::Discard | QMessageBox::Cancel,
                             QMessageBox::Cancel) != QMessageBox::Discard)
        return false;
    return !m_open || m_open->saver->flush() ||
           QMessageBox::warning(this, tr("Edits not saved"),
                                tr("Your latest edits could not be saved, and would be lost.\n"
                                   "To keep them, cancel and choose File > Save a copy of the review."),
                                QMessageBox::Discard | QMessageBox::Cancel,
                                QMessageBox::Cancel) == QMessageBox::Discard;
}

void MainWindow::closeRecording() {
    if (m_open && !m_unattended)
        preferences::setLayout(layoutOf(*m_open->bench, preferences::layout()));
    const Path closed = m_open ? m_open->path : Path();
    m_open.reset();
    for (const char* topic : {"open", "polarity", "review", "lock", "import", "export", "failure", "disputes",
                              "bench", "detector", "page", "page fault"})
        m_notices->withdraw(topic);
    if (m_study && !closed.empty()) {
        m_study->model().setRater(preferences::rater(), m_blind);
        m_study->model().refresh(closed);
    }
    m_welcome->setRecentFiles(preferences::recentFiles());
    m_pages->setCurrentWidget(m_study ? static_cast<QWidget*>(m_study.get()) : m_welcome);
    m_pages->currentWidget()->setFocus();
    setWindowTitle(m_study ? qt(toText(m_study->folder().filename())) + " — Plethora" : "Plethora");
    enableCommands();
}

} // namespace plethora
