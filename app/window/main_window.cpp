#include "app/window/main_window.h"

#include "app/base/user_folder.h"
#include "app/window/detectors_dialog.h"
#include "app/window/preferences.h"
#include "core/text/text.h"
#include "io/open/folder.h"
#include "io/open/formats.h"
#include "io/open/open.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/dialogs/prompts.h"
#include "widgets/layouts.h"

#include <QCloseEvent>
#include <QDir>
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

    connect(m_welcome, &WelcomePage::browseWanted, this, [this] { browse(false); });
    connect(m_welcome, &WelcomePage::studyWanted, this, [this] { browse(true); });
    connect(m_welcome, &WelcomePage::fileWanted, this, &MainWindow::openFile);
    connect(m_welcome, &WelcomePage::demoWanted, this, [this] { openFile({}); });
    connect(&m_opener, &Opener::chosen, this, &MainWindow::open);
    connect(&m_opener, &Opener::stopped, this, [this](const QString& message) {
        m_pages->setEnabled(true);
        m_takesOver = false;
        m_pages->currentWidget()->setFocus();
        if (!message.isEmpty())
            emit openFailed(message);
    });
    if (preferences::look() != 0)
        theme::applyLook(static_cast<theme::Look>(preferences::look()));
    buildMenus();
    closeRecording();
}

MainWindow::~MainWindow() {
    if (m_open && !m_unattended)
        preferences::setLayout(layoutOf(*m_open->bench, preferences::layout()));
}

void MainWindow::setUnattended(bool unattended) {
    m_unattended = unattended;
    if (!unattended && !preferences::geometry().isEmpty())
        restoreGeometry(preferences::geometry());
}

void MainWindow::closeRecording() {
    if (m_open && !m_unattended)
        preferences::setLayout(layoutOf(*m_open->bench, preferences::layout()));
    const Path closed = m_open ? m_open->path : Path();
    m_open.reset();
    for (const char* topic :
         {"open", "polarity", "review", "lock", "import", "export", "failure", "disputes", "bench", "detector"})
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

void MainWindow::closeOne() {
    if (!confirmLeave())
        return;
    if (!m_open)
        m_study.reset();
    closeRecording();
}

void MainWindow::browse(bool forStudy) {
    const QString folder = QFileInfo(preferences::recentFiles().value(0)).path();
    const auto done = [this](const QString& path) { openFile(path); };
    if (forStudy)
        askFolder(this, tr("Open a folder of recordings"), folder, done);
    else
        askFileToOpen(this, tr("Open a recording"), folder,
                      tr("Recordings (%1);;All files (*)").arg(qt(recordingEndings()).replace(".", "*.")), done);
}

void MainWindow::openStudy(const OpenRequest& request) {
    const Path folder =
        toPath(QDir::cleanPath(QFileInfo(qt(toText(request.path))).absoluteFilePath()).toStdString());
    try {
        m_study = std::make_unique<StudyPage>(
            folder, StudyRequest{.import = request.settings, .layers = {.detectors = ownDetectors()}},
            preferences::rater(), m_blind, *m_notices);
    } catch (const FileError& error) {
        m_notices->post({"open", qt(error.what()), NoticeBar::Level::Error});
        emit openFailed(qt(error.what()));
        return;
    }
    connect(m_study.get(), &StudyPage::openWanted, this,
            [this](const Path& file) { open({file, m_study->model().request().import, userDataFolder()}); });
    m_pages->addWidget(m_study.get());
    closeRecording();
    if (!m_unattended)
        preferences::addRecentFile(qt(toText(folder)));
}

void MainWindow::openNextUnfinished() {
    if (const Path next = m_study->model().nextUnfinished(m_open ? m_open->path : Path()); !next.empty())
        emit m_study->openWanted(next);
    else
        m_notices->post({"open", tr("No other recording of the study is unfinished.")});
}

void MainWindow::openFile(const QString& path) {
    open({toPath(path.toStdString()), {}, userDataFolder()});
}

void MainWindow::open(const OpenRequest& request) {
    if (!confirmLeave())
        return;
    // A review stands for the recording beside it.
    if (OpenRequest meant = request;
        meant.path.extension() == ".plethora" && QFile::exists(meant.path.replace_extension())) {
        open(meant);
        return;
    }
    if (isFolder(request.path)) {
        openStudy(request);
        return;
    }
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

std::vector<Algorithm> MainWindow::ownDetectors() const {
    std::vector<OwnDetector> all = m_detectors;
    for (const OwnDetector& stored : preferences::detectors())
        if (std::ranges::count(all, stored.name, &OwnDetector::name) == 0)
            all.push_back(stored);
    try {
        return algorithmsOf(all);
    } catch (const std::invalid_argument& fault) {
        m_notices->post({"detector", tr("In your settings, %1.").arg(qt(fault.what())), NoticeBar::Level::Error});
        return algorithmsOf(m_detectors);
    }
}

void MainWindow::editDetectors() {
    auto* dialog = new DetectorsDialog(this);
    connect(dialog, &QDialog::accepted, this, [this] {
        if (m_open)
            open({m_open->path, m_open->bench->document().recording()->settings, userDataFolder(), true});
        else if (m_study)
            open({m_study->folder(), m_study->model().request().import, userDataFolder()});
    });
    dialog->open();
}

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
    if (!m_unattended)
        m_open->memory = std::make_unique<BenchMemory>(bench, *m_notices, userDataFolder());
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
    if (m_open && m_open->bench->gallery().isHalfDone() &&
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

bool MainWindow::busy() const {
    return m_opener.busy() || (m_study && m_study->busy()) ||
           (m_open && (m_open->bench->busy() || m_open->exporter->busy() || m_open->importer->busy()));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!m_unattended)
        preferences::setGeometry(saveGeometry());
    event->setAccepted(confirmLeave());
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
