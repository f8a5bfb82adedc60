#pragma once

#include "app/window/bench_memory.h"
#include "app/window/exporter.h"
#include "app/window/importer.h"
#include "app/window/opener.h"
#include "app/window/page_memory.h"
#include "app/window/review_lock.h"
#include "app/window/review_saver.h"
#include "app/window/study_page.h"
#include "core/detect/registry.h"
#include "io/labels/own_detector.h"
#include "io/open/workspace.h"
#include "widgets/panels/welcome_page.h"

class QStackedWidget;

namespace plethora {

/// Joins files to widgets: opens a recording on a worker, and gives it a workbench, a saver and an exporter. Its
/// menus are built in main_menus.cpp, and a recording is set up and left in main_recording.cpp.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(std::vector<Algorithm> algorithmsToRun = algorithms());

    ~MainWindow() override;

    /// A folder opens as a study. The recording that is open stays so until the new one has been read.
    void open(const OpenRequest& request);
    /// When unattended, as for a screenshot, no dialog is shown, and the window keeps neither its size nor its
    /// layout.
    void setUnattended(bool unattended);

    /// Recordings then open with every layer hidden but the rater's own.
    void setBlind(bool blind) { m_blind = blind; }
    /// Those of the command line. They take the place of namesakes in the settings.
    void setDetectors(std::vector<OwnDetector> detectors) { m_detectors = std::move(detectors); }
    /// Null while no recording is open.
    Workbench* workbench() const { return m_open ? m_open->bench.get() : nullptr; }
    StudyPage* study() const { return m_study.get(); }
    NoticeBar& notices() const { return *m_notices; }
    bool busy() const;

signals:
    void opened();
    void openFailed(const QString& message);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// The saver goes before the workbench, and writes what is left as it does.
    struct Open {
        Path path; ///< empty for the demo
        std::unique_ptr<ReviewLock> lock;
        std::unique_ptr<Workbench> bench;
        std::unique_ptr<ReviewSaver> saver;
        std::unique_ptr<BenchMemory> memory;
        std::unique_ptr<PageMemory> pages;
        std::unique_ptr<Exporter> exporter;
        std::unique_ptr<Importer> importer;
    };

    enum class Needs : std::uint8_t { Nothing, ARecording, AStudy, Either };

    void buildMenus();
    void addExports(QMenu* file);
    void addSettings(QMenu* menu);
    QAction* add(QMenu* menu, const QString& id, const QString& text, const QKeySequence& key, Needs needs,
                 const std::function<void()>& run);
    /// And gives them their keys.
    void enableCommands();

    void openStudy(const OpenRequest& request);
    void openNextUnfinished();
    /// The recording, or if there is none the study.
    void closeOne();
    void openFile(const QString& path);
    void browse(bool forStudy);
    void install(Workspace workspace, const std::shared_ptr<const Envelope>& envelope);
    void claimReview(const Path& review);
    void changeImport();
    std::vector<Algorithm> ownDetectors() const;
    void editDetectors();
    /// Shows the study, or else the welcome page.
    void closeRecording();
    /// Whether the open recording's edits are safe, or the user gives them up.
    bool confirmLeave();

    std::vector<Algorithm> m_algorithms;
    std::vector<OwnDetector> m_detectors;
    bool m_unattended = false;
    bool m_takesOver = false; ///< the review that is being opened is edited whoever has its lock
    bool m_blind = false;
    std::pair<std::string, std::string>
        m_pairToExamine; ///< reference and test, in the recording that is being opened
    Disclosure m_disclosure;
    NoticeBar* m_notices;
    QStackedWidget* m_pages;
    WelcomePage* m_welcome;
    QMenu* m_settings = nullptr;
    std::vector<std::pair<QAction*, Needs>> m_commands;
    std::unique_ptr<StudyPage> m_study;
    std::unique_ptr<Open> m_open;
    Opener m_opener;
};

} // namespace plethora
