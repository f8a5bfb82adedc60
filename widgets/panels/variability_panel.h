#pragma once

#include "core/stats/variability.h"
#include "widgets/base/controls.h"
#include "widgets/charts/chart_view.h"
#include "widgets/panels/row_model.h"
#include "widgets/tools/navigator.h"

namespace plethora {

/// The pulse rate variability of the layer under test, beside the reference's, and its Poincaré plot. It computes
/// only while it is seen.
class VariabilityPanel : public QWidget {
public:
    VariabilityPanel(const Document& document, const AgreementModel& agreement, Navigator& navigator);
    bool busy() const { return m_job.running(); }

protected:
    void showEvent(QShowEvent* /*event*/) override { compute(); }

private:
    struct Result {
        std::vector<VariabilityWindow> own;
        std::vector<VariabilityWindow> expected;
        Chart poincare;
    };

    RowModel::Cell cellAt(int row, int column) const;
    void compute();

    const Document& m_document;
    const AgreementModel& m_agreement;
    ElidedLabel* m_title;
    RowModel* m_rows;
    ChartView* m_chart;
    Result m_result;
    BackgroundJob m_job;
};

} // namespace plethora
