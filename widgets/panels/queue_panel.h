#pragma once

#include "widgets/panels/row_model.h"
#include "widgets/tools/review_controller.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QTableView;

namespace plethora {

/// The items of the controller, its verdicts as buttons, and how much of the layer is checked.
class QueuePanel : public QWidget {
    Q_OBJECT

public:
    QueuePanel(const Document& document, ReviewController& controller, DoubtModel& doubts, SpotCheckModel& spots);

signals:
    void focusReleased();

protected:
    void showEvent(QShowEvent* /*event*/) override { refresh(); }

private:
    void refresh();

    const Document& m_document;
    const SpotCheckModel& m_spots;
    ReviewController& m_controller;
    QComboBox* m_mode;
    QPushButton* m_sort;
    QComboBox* m_reason;
    QSpinBox* m_seed;
    QLabel* m_summary;
    QTableView* m_list;
    RowModel* m_rows;
    QLabel* m_coverage;
    std::array<QPushButton*, verdicts.size()> m_verdicts{};
};

} // namespace plethora
