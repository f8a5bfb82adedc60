#pragma once

#include "widgets/charts/chart_view.h"
#include "widgets/document/agreement_model.h"
#include "widgets/document/analysis_runner.h"

#include <QDialog>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;
class QSpinBox;

namespace plethora {

/// Runs a layer's algorithm at values of one parameter, in the background, and plots its score against the
/// reference: F1, or for a method with no beats the error of its rate.
class SweepDialog : public QDialog {
public:
    /// The layer must have a parameter that is not fitted.
    SweepDialog(const Document& document, const AgreementModel& agreement, AnalysisRunner& runner,
                std::string layer, QWidget* parent);
    bool busy() const { return m_job.running(); }

private:
    const ParameterInfo& parameter() const;
    void showRange();
    void start();
    void runNext();
    void choose(std::size_t point);

    const Document& m_document;
    const AgreementModel& m_agreement;
    std::string m_layer;
    Run m_run;
    QComboBox* m_parameter;
    QDoubleSpinBox* m_from;
    QDoubleSpinBox* m_to;
    QSpinBox* m_steps;
    ChartView* m_view;
    QLabel* m_status;
    QPushButton* m_take;
    std::vector<double> m_values; ///< those still to be run, the next last
    Chart m_chart;
    QString m_faults;
    double m_chosen = 0;
    BackgroundJob m_job;
};

} // namespace plethora
