#include "widgets/panels/row_model.h"

#include "widgets/base/qt_text.h"

#include <QGuiApplication>
#include <QPalette>

namespace plethora {

RowModel::RowModel(QStringList heads, Source source, QObject* parent)
    : QAbstractTableModel(parent), m_heads(std::move(heads)), m_source(std::move(source)) {}

void RowModel::setRowCount(std::int64_t rows) {
    const auto count = static_cast<int>(rows);
    m_resizing = true;
    if (count > m_rows) {
        beginInsertRows({}, m_rows, count - 1);
        m_rows = count;
        endInsertRows();
    } else if (count < m_rows) {
        beginRemoveRows({}, count, m_rows - 1);
        m_rows = count;
        endRemoveRows();
    }
    m_resizing = false;
    if (count > 0)
        emit dataChanged(index(0, 0), index(count - 1, columnCount() - 1));
}

void RowModel::setHeads(QStringList heads) {
    if (heads == m_heads)
        return;
    beginResetModel();
    m_heads = std::move(heads);
    m_rows = 0;
    endResetModel();
}

QVariant RowModel::data(const QModelIndex& index, int role) const {
    if (m_resizing || !index.isValid() ||
        (role != Qt::DisplayRole && role != Qt::ToolTipRole && role != Qt::ForegroundRole))
        return {};
    const Cell cell = m_source(index.row(), index.column());
    if (role == Qt::ForegroundRole)
        return cell.faint ? QVariant(QGuiApplication::palette().placeholderText()) : QVariant();
    return role == Qt::DisplayRole || cell.text.isEmpty() ? cell.text : tipText(cell.text.toStdString());
}

QVariant RowModel::headerData(int section, Qt::Orientation orientation, int role) const {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? QVariant(m_heads.value(section)) : QVariant();
}

} // namespace plethora
