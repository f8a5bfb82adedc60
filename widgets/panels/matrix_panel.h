#pragma once

#include "core/stats/statistics.h"
#include "widgets/document/agreement_model.h"
#include "widgets/panels/row_model.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace plethora {

/// One figure for each pair of the layers that are on the trace or in a lane, and the raters' agreement as a group.
/// A click makes a pair the one that is compared. It computes only while it is seen.
class MatrixPanel : public QWidget {
    Q_OBJECT

public:
    MatrixPanel(const Document& document, AgreementModel& agreement);
    bool busy() const { return m_job.running(); }

protected:
    void showEvent(QShowEvent* /*event*/) override { update(); }

private:
    struct Result {
        std::vector<std::string> names;
        std::map<std::pair<int, int>, Statistics> pairs; ///< by reference and test
        std::string group;
    };

    static Result compute(const std::vector<Layer>& layers, const OpenRecording& recording,
                          const CompareOptions& options, Progress& progress);
    RowModel::Cell cellAt(int row, int column) const;
    void update();

    const Document& m_document;
    const AgreementModel& m_agreement;
    QComboBox* m_figure;
    QLabel* m_group;
    RowModel* m_rows;
    Result m_result;
    std::vector<std::string> m_wanted;
    bool m_stale = true;
    BackgroundJob m_job;
};

} // namespace plethora
