#pragma once

#include <QAbstractTableModel>
#include <functional>

namespace plethora {

/// A table whose cells are asked for only as they come into sight, so that a million rows cost nothing.
class RowModel : public QAbstractTableModel {
public:
    struct Cell {
        QString text;
        bool faint = false;
    };
    using Source = std::function<Cell(int row, int column)>;

    RowModel(QStringList heads, Source source, QObject* parent);

    /// Says that any cell may have changed. The view keeps its place.
    void setRowCount(std::int64_t rows);
    void setHeads(QStringList heads);

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : m_rows; }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_heads.size());
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QStringList m_heads;
    Source m_source;
    int m_rows = 0;
    bool m_resizing = false; ///< the source has its new rows already
};

} // namespace plethora
