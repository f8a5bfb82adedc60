#pragma once

#include "core/detect/published/contour_model.h"
#include "widgets/document/analysis_runner.h"

#include <QDialog>

class QComboBox;
class QCustomPlot;
class QLabel;
class QPushButton;
class QSpinBox;

namespace plethora {

/// Refits the statistical contour model to a layer's points, with the paper's scatter plots and histograms.
class RefitDialog : public QDialog {
    Q_OBJECT

public:
    /// On acceptance, `target` is run again with the fitted model, in that layer's cycles.
    RefitDialog(const Document& document, AnalysisRunner& runner, const std::string& target, QWidget* parent);

private:
    struct Column {
        QLabel* title = nullptr;
        QCustomPlot* scatter = nullptr;
        QCustomPlot* histogram = nullptr;
    };

    void observe();
    void refit();

    const Document& m_document;
    QComboBox* m_layer;
    QSpinBox* m_order;
    QPushButton* m_use = nullptr;
    std::array<Column, modelledKinds.size()> m_columns;
    Observations m_observations;
    ContourModel m_model;
    BackgroundJob m_job;
};

} // namespace plethora
