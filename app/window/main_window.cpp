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
    connect(m_study.get(), &StudyPage::openWanted, this, [this](const Path& file, const std::string& layer) {
        open({file, m_study->model().request().import, userDataFolder()});
        for (const ScoredRecording& scored : m_study->model().study())
            if (scored.path == toText(file) && !layer.empty())
                m_pairToExamine = {scored.reference, layer};
    });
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
    m_pairToExamine = {};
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
