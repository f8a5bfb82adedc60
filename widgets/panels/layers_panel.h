#pragma once

#include "widgets/document/agreement_model.h"
#include "widgets/document/analysis_runner.h"

#include <QWidget>

class QAction;
class QVBoxLayout;

namespace plethora {

class LayerRow;

/// A row for each layer: which is active, how far its algorithm is, its F1 to the reference, and how it is shown.
class LayersPanel : public QWidget {
    Q_OBJECT

public:
    LayersPanel(Document& document, AnalysisRunner& runner, const AgreementModel& agreement, QAction* startLayer);

private:
    void rebuild();
    void refresh();

    Document& m_document;
    AnalysisRunner& m_runner;
    const AgreementModel& m_agreement;
    QVBoxLayout* m_list;
    std::vector<LayerRow*> m_rows;
};

} // namespace plethora
