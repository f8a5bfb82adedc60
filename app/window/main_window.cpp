#include "app/window/main_window.h"

#include "app/commands/commands.h"
#include "app/window/preferences.h"
#include "core/text/text.h"
#include "core/version.h"
#include "io/recordings/open.h"
#include "widgets/dialogs/keys_dialog.h"
#include "widgets/dialogs/prompts.h"
#include "widgets/qt_text.h"

#include <QCloseEvent>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QVBoxLayout>

namespace plethora {

MainWindow::MainWindow(std::vector<Algorithm> algorithmsToRun)
    : m_algorithms(std::move(algorithmsToRun)), m_notices(new NoticeBar), m_pages(new QStackedWidget),
      m_welcome(new WelcomePage), m_opener(*this, *m_notices, std::bind_front(&MainWindow::install, this)) {
    auto* body = new QWidget;
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_notices);
    layout->addWidget(m_pages, 1);
    m_pages->addWidget(m_welcome);
    setCentralWidget(body);
    setAcceptDrops(true);
    const QSize usual(1366, 768);
    resize(QGuiApplication::platformName() == "offscreen"
               ? usual
               : usual.boundedTo(screen()->availableSize() - QSize(0, 30)));

    connect(m_welcome, &WelcomePage::browseWanted, this, &MainWindow::browse);
    connect(m_welcome, &WelcomePage::fileWanted, this, &MainWindow::openFile);
    connect(m_welcome, &WelcomePage::demoWanted, this, [this] { openFile({}); });
    connect(&m_opener, &Opener::chosen, this, &MainWindow::open);
    connect(&m_opener, &Opener::stopped, this, [this](const QString& message) {
        m_pages->setEnabled(true);
        m_pages->currentWidget()->setFocus();
        if (!message.isEmpty())
            emit openFailed(message);
    });
    buildMenus();
    showWelcome();
}

void MainWindow::buildMenus() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    file->addAction(tr("&Open…"), tr("Ctrl+O"), this, &MainWindow::browse);
    QMenu* recent = file->addMenu(tr("Open &recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : preferences::recentFiles())
            recent->addAction(
                QString("&%1  %2").arg(recent->actions().size() + 1).arg(menuText(path.toStdString())), this,
                [this, path] { openFile(path); });
        if (recent->isEmpty())
            recent->addAction(tr("None yet"))->setEnabled(false);
    });
    file->addAction(tr("Open the &demo"), this, [this] { openFile({}); });
    file->addSeparator();
    m_needRecording << file->addAction(tr("&Import settings…"), tr("Ctrl+Shift+I"), this,
                                       &MainWindow::changeImport);
    m_needRecording << file->addAction(tr("&Bring in a review or labels…"), tr("Ctrl+I"), this,
                                       [this] { m_open->importer->browse(); });
    addExports(file);
    m_needRecording +=
        {file->addAction(tr("&Save a copy of the review…"), this, [this] { m_open->saver->saveCopy(); }),
         file->addSeparator(), file->addAction(tr("&Close the recording"), tr("Ctrl+W"), this, [this] {
             if (mayLeave())
                 showWelcome();
         })};
    file->addAction(tr("&Quit"), tr("Ctrl+Q"), this, &QWidget::close);

    m_help = menuBar()->addMenu(tr("&Help"));
    m_help->addAction(tr("&Keys, mouse and marks"), Qt::Key_F1, this,
                      [this] { (new KeysDialog(*menuBar(), this))->open(); });
    m_help->addAction(tr("&About"), this, [this] {
        QMessageBox::about(
            this, tr("About Plethora"),
            tr("Plethora %1\n\nFor research; not a medical device.\nFree software under the GNU GPL, "
               "version 3 or later, with no warranty.")
                .arg(programVersion()));
    });
}

void MainWindow::addExports(QMenu* file) {
    const auto add = [this](QMenu* menu, const QString& text, const QKeySequence& key,
                            const std::function<void(Exporter&)>& run) {
        m_needRecording << menu->addAction(text, key, this, [this, run] { run(*m_open->exporter); });
    };
    add(file, tr("&Export reference set…"), tr("Ctrl+E"), &Exporter::exportReferenceSet);
    QMenu* other = file->addMenu(tr("E&xport"));
    add(other, tr("&Beats as CSV…"), tr("Ctrl+Shift+E"), [](Exporter& e) { e.exportLabels(ExportFormat::Csv); });
    add(other, tr("&Artifacts as CSV…"), {}, &Exporter::exportIntervals);
    add(other, tr("Labels as &MAT…"), {}, [](Exporter& e) { e.exportLabels(ExportFormat::Mat); });
    add(other, tr("Labels as &EDF+…"), {}, [](Exporter& e) { e.exportLabels(ExportFormat::Edf); });
    add(other, tr("Labels as &WFDB annotations…"), {}, [](Exporter& e) { e.exportLabels(ExportFormat::Wfdb); });
    add(other, tr("The view as &PNG…"), tr("Ctrl+P"), [](Exporter& e) { e.exportView(FigureFormat::Png); });
    add(other, tr("The view as PD&F…"), tr("Ctrl+Shift+P"), [](Exporter& e) { e.exportView(FigureFormat::Pdf); });
    add(file, tr("Agreement re&port…"), tr("Ctrl+R"), &Exporter::exportReport);
    QMenu* told = file->addMenu(tr("Exports &hold"));
    for (const auto& [text, flag] :
         {std::pair{tr("The &signal"), &m_disclosure.signal},
          std::pair{tr("&Patient fields of the source"), &m_disclosure.patientFields},
          std::pair{tr("&Numbers in the place of raters' names"), &m_disclosure.anonymise}}) {
        QAction* action = told->addAction(text, this, [flag = flag](bool on) { *flag = on; });
        action->setCheckable(true);
        action->setChecked(*flag);
    }
}

void MainWindow::showWelcome() {
    m_open.reset();
    m_notices->clear();
    m_welcome->setRecentFiles(preferences::recentFiles());
    m_welcome->setFocus();
    setWindowTitle("Plethora");
    for (QAction* action : std::as_const(m_needRecording))
        action->setEnabled(false);
}

void MainWindow::browse() {
    askFileToOpen(this, tr("Open a recording"), QFileInfo(preferences::recentFiles().value(0)).path(),
                  tr("Recordings (*.edf *.bdf *.hea *.mat *.h5 *.hdf5 *.npy *.wav *.flac *.csv *.tsv *.txt "
                     "*.gz);;All files (*)"),
                  [this](const QString& path) { openFile(path); });
}

void MainWindow::openFile(const QString& path) {
    open({toPath(path.toStdString()), {}, userDataFolder()});
}

void MainWindow::open(const OpenRequest& request) {
    if (!mayLeave())
        return;
    // The same recording may be opened again, and an edit made meanwhile would be missing from what was read.
    m_pages->setEnabled(false);
    m_opener.open(request, !m_unattended);
}

void MainWindow::changeImport() {
    const Document& document = m_open->bench->document();
    if (m_open->path.empty())
        m_open->bench->status().say(tr("The demo is not read from a file."));
    else
        m_opener.ask({m_open->path, document.recording()->settings, userDataFolder()},
                     document.review().log().empty() ? nullptr : document.recording());
}

void MainWindow::install(Workspace workspace, const std::shared_ptr<const Envelope>& envelope) {
    m_pages->setEnabled(true);
    showWelcome();
    if (!workspace.warnings.empty())
        m_notices->post({"open", qt(joined(workspace.warnings, " "))});
    if (workspace.recording->looksInverted) {
        OpenRequest turned{workspace.path, workspace.recording->settings, userDataFolder()};
        turned.settings.invert = !workspace.recording->signal().inverted;
        m_notices->post({"polarity", qt(invertedWarning), NoticeBar::Level::Note, tr("Turn it over"),
                         [this, turned] { open(turned); }});
    }
    m_open = std::make_unique<Open>();
    m_open->path = workspace.path;
    m_open->bench = std::make_unique<Workbench>(
        std::make_unique<Document>(workspace.recording, workspace.fixedLayers, std::move(workspace.review),
                                   preferences::rater(), m_blind),
        envelope, m_algorithms);
    Workbench& bench = *m_open->bench;
    if (const auto view = workspace.store.views().find(bench.document().rater());
        view != workspace.store.views().end())
        bench.viewport().show(static_cast<double>(view->second.begin), static_cast<double>(view->second.length()));
    if (!m_unattended)
        claimReview(workspace.store.path());
    m_open->saver = std::make_unique<ReviewSaver>(std::move(workspace.store), bench, *m_notices, !m_unattended);
    m_open->exporter = std::make_unique<Exporter>(workspace.path, m_disclosure, bench, *m_notices);
    m_open->importer = std::make_unique<Importer>(qt(toText(workspace.path.parent_path())), bench, *m_notices);
    // A blind rater stays so in the next recording.
    connect(&bench.document(), &Document::blindChanged, this, &MainWindow::setBlind);
    connect(&bench.document(), &Document::raterChanged, this, &preferences::setRater);

    m_pages->addWidget(&bench);
    m_pages->setCurrentWidget(&bench);
    bench.setFocus();
    for (QMenu* menu : bench.menus())
        menuBar()->insertMenu(m_help->menuAction(), menu);
    for (QAction* action : std::as_const(m_needRecording))
        action->setEnabled(true);
    setWindowTitle(qt(workspace.recording->recording.name) + " — Plethora");
    if (!workspace.path.empty() && !m_unattended)
        preferences::addRecentFile(QFileInfo(qt(toText(workspace.path))).absoluteFilePath());
    emit opened();
}

void MainWindow::claimReview(const Path& review) {
    m_open->lock = std::make_unique<ReviewLock>(review);
    if (m_open->lock->holder().isEmpty())
        return;
    m_open->bench->document().setReadOnly(true);
    // Only its own machine can tell that a program has crashed. No save overwrites the other window's edits.
    m_notices->post({"lock", tr("Read-only: %1 has this review open.").arg(m_open->lock->holder()),
                     NoticeBar::Level::Note, tr("It is closed; edit here"), [this] {
                         m_open->bench->document().setReadOnly(false);
                         m_notices->withdraw("lock");
                     }});
}

bool MainWindow::mayLeave() {
    return !m_open || m_open->saver->flush() ||
           QMessageBox::warning(this, tr("Edits not saved"),
                                tr("Your latest edits could not be saved, and would be lost.\n"
                                   "To keep them, cancel and choose File > Save a copy of the review."),
                                QMessageBox::Discard | QMessageBox::Cancel,
                                QMessageBox::Cancel) == QMessageBox::Discard;
}

bool MainWindow::busy() const {
    return m_opener.busy() ||
           (m_open && (m_open->bench->busy() || m_open->exporter->busy() || m_open->importer->busy()));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(mayLeave());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->urls().value(0).isLocalFile())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    openFile(event->mimeData()->urls().value(0).toLocalFile());
}

} // namespace plethora
