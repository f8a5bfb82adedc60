#pragma once

#include "core/study/method_table.h"
#include "widgets/document/analysis_runner.h"
#include "widgets/document/archetype_model.h"
#include "widgets/document/doubt_model.h"
#include "widgets/panels/status_line.h"
#include "widgets/timeline/figure.h"
#include "widgets/timeline/timeline.h"
#include "widgets/tools/gallery_controller.h"
#include "widgets/tools/navigator.h"
#include "widgets/tools/review_controller.h"

#include <QMainWindow>

namespace plethora {

class Actions;
class GalleryView;
class MatrixPanel;
class MethodsPanel;
class VariabilityPanel;
class ReviewPanel;
class StatisticsPanel;

/// Everything on screen for one recording, and the models behind it. It is made when a recording is opened and
/// destroyed when that is closed, so nothing of one recording can reach the next.
class Workbench : public QMainWindow {
    Q_OBJECT

public:
    Workbench(std::unique_ptr<Document> document, const std::shared_ptr<const Envelope>& envelope,
              const std::vector<Algorithm>& algorithms);
    ~Workbench() override;

    Document& document() const { return *m_document; }
    Viewport& viewport() { return m_viewport; }
    AnalysisRunner& runner() { return m_runner; }
    AgreementModel& agreement() { return m_agreement; }
    ArchetypeModel& archetypes() { return m_archetypes; }
    Editor& editor() { return m_editor; }
    Navigator& navigator() { return m_navigator; }
    DoubtModel& doubts() { return m_doubts; }
    ReviewController& controller() { return m_controller; }
    SpotCheckModel& spots() { return m_spots; }
    GalleryController& gallery() { return m_gallery; }
    MouseTool& tool() { return m_tool; }
    Timeline& timeline() const { return *m_timeline; }
    StatusLine& status() const { return *m_status; }
    /// For the window's menu bar.
    QList<QMenu*> menus() const;

    /// The panes and panels that can be asked for by name.
    static constexpr std::array parts{"ecg",     "motion", "inner",     "scalogram",  "archetype",  "method",
                                      "review",  "layers", "agreement", "queue",      "statistics", "matrix",
                                      "history", "beats",  "methods",   "variability"};
    void showPart(const QString& name);
    /// Shows one of the panels below the timeline, or puts them all away if that one is on top.
    void toggleTable(const QString& name);

    /// The view, and each single plot that is on the screen.
    std::vector<Figure> figures() const;

    void resetPanels();
    /// From saveState().
    void restorePanels(const QByteArray& state);

    /// Whether any work is still to arrive.
    bool busy() const;

signals:
    /// Work in the background has failed; a sentence for the user.
    void failed(const QString& message);
    void exportWanted();
    void reportWanted();
    void methodsExportWanted(const std::vector<plethora::MethodRow>& rows);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void addGallery();
    void addPanels();
    void addTables();
    /// Unless one of them is shown already.
    void showLowerPanels();
    /// So that a click on a tab leaves the keys with the trace. Qt makes tab bars as panels are shown.
    void keepKeysOffTabs();
    /// One with a key goes below the timeline, and is hidden at first.
    QDockWidget* addPanel(const char* name, const QString& title, QWidget* panel, const QKeySequence& key = {});

    std::unique_ptr<Document> m_document;
    Viewport m_viewport;
    AnalysisRunner m_runner;
    AgreementModel m_agreement;
    RateModel m_rates;
    ArchetypeModel m_archetypes;
    DoubtModel m_doubts;
    SpotCheckModel m_spots;
    Editor m_editor;
    ReviewController m_controller;
    GalleryController m_gallery;
    Navigator m_navigator;
    MouseTool m_tool;
    Timeline* m_timeline;
    StatusLine* m_status;
    Actions* m_actions = nullptr;
    StatisticsPanel* m_statistics = nullptr;
    MatrixPanel* m_matrix = nullptr;
    MethodsPanel* m_methods = nullptr;
    VariabilityPanel* m_variability = nullptr;
    ReviewPanel* m_review = nullptr;
    QList<QDockWidget*> m_tables;
    QList<QDockWidget*> m_lower; ///< on the right, below the others
    bool m_isArranged = false;
};

} // namespace plethora
