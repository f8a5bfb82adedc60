#pragma once

#include "widgets/charts/chart_view.h"
#include "widgets/panels/row_model.h"
#include "widgets/tools/navigator.h"

class QComboBox;
class QLabel;

namespace plethora {

/// Every figure and plot for the pair that is compared. It computes only while it is seen.
class StatisticsPanel : public QWidget {
    Q_OBJECT

public:
    StatisticsPanel(const Document& document, AgreementModel& agreement, Navigator& navigator);
    bool busy() const { return m_job.running(); }

protected:
    void showEvent(QShowEvent* /*event*/) override { update(); }

private:
    struct Result {
        std::vector<StatisticRow> rows;
        std::vector<Chart> charts;
    };

    QLayout* buildOptions();
    void update();
    void show(Result result);

    const Document& m_document;
    AgreementModel& m_agreement;
    QLabel* m_title;
    QLabel* m_caveat;
    std::vector<StatisticRow> m_figures;
    RowModel* m_rows;
    std::array<ChartView*, chartKinds.size()> m_charts{};
    BackgroundJob m_job;
};

} // namespace plethora
