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
class ReviewPanel : public QWidget {
    Q_OBJECT

public:
    ReviewPanel(const Document& document, ReviewController& controller, DoubtModel& doubts);

signals:
    void focusReleased();

protected:
    void showEvent(QShowEvent* /*event*/) override { refresh(); }

private:
    void refresh();

    const Document& m_document;
    ReviewController& m_controller;
    QComboBox* m_mode;
    QPushButton* m_sort;
    QSpinBox* m_seed;
    QLabel* m_summary;
    QTableView* m_list;
    RowModel* m_rows;
    QLabel* m_coverage;
    std::array<QPushButton*, verdicts.size()> m_verdicts{};
};

} // namespace plethora
