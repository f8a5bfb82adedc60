#pragma once

#include "widgets/panels/row_model.h"
#include "widgets/tools/editor.h"
#include "widgets/tools/navigator.h"

#include <QWidget>

class QLineEdit;
class QTableView;

namespace plethora {

/// The log, the latest entry first. A click goes to an edit, and any one can be reverted.
class HistoryPanel : public QWidget {
    Q_OBJECT

public:
    HistoryPanel(const Document& document, Editor& editor, Navigator& navigator);

protected:
    void showEvent(QShowEvent* /*event*/) override { catchUp(); }

private:
    const LogEntry& entryAt(int row) const { return *m_listed[m_listed.size() - 1 - row]; }
    QStringList cellsOf(const LogEntry& entry) const;
    void catchUp();
    void startOver();

    const Document& m_document;
    const Viewport& m_viewport;
    QLineEdit* m_filter;
    QTableView* m_table;
    RowModel* m_rows;
    Log m_listed;
    std::size_t m_seen = 0;
};

} // namespace plethora
