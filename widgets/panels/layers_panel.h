#pragma once

#include "widgets/document/agreement_model.h"
#include "widgets/document/analysis_runner.h"

#include <QWidget>

class QAction;
class QLabel;
class QPushButton;
class QVBoxLayout;

namespace plethora {

class LayerRow;

/// A row for each layer: which is active, how far its algorithm is, its F1 to the reference, and how it is shown.
class LayersPanel : public QWidget {
    Q_OBJECT

public:
    LayersPanel(Document& document, AnalysisRunner& runner, AgreementModel& agreement, QAction* startLayer);

private:
    void rebuild();
    void refresh();
    /// Once for all the results that come together.
    void refreshSoon();
    void showMenu(const std::string& name, QPoint at);

    Document& m_document;
    AnalysisRunner& m_runner;
    AgreementModel& m_agreement;
    QVBoxLayout* m_list;
    QLabel* m_about;
    QPushButton* m_start = nullptr;
    bool m_isDue = false; ///< what the layer on the trace is
    std::vector<LayerRow*> m_rows;
};

} // namespace plethora
