#pragma once

#include "core/study/method_table.h"
#include "widgets/panels/row_model.h"

#include <QWidget>

class QTableView;

namespace plethora {

/// The table of methods. A click on a heading sorts it, the best first.
class MethodTableView : public QWidget {
    Q_OBJECT

public:
    MethodTableView();

    void setRows(std::vector<MethodRow> rows);
    const std::vector<MethodRow>& rows() const { return m_rows; }

signals:
    /// The figure's name is empty for a click on the layer's.
    void chosen(const std::string& layer, const std::string& figure);

private:
    void sort();

    std::vector<MethodRow> m_rows;
    std::string m_chosen; ///< its row stays selected through a sort
    QTableView* m_table;
    RowModel* m_model;
};

} // namespace plethora
