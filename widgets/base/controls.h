#pragma once

#include <QLabel>

#include <optional>

class QAbstractSpinBox;
class QComboBox;
class QModelIndex;
class QPushButton;
class QTableView;

namespace plethora {

/// A label that never takes its text as HTML.
QLabel* plainLabel(const QString& text = {}, Qt::Alignment alignment = Qt::AlignLeft);

/// A combo box for a panel: a click on it leaves the keys with the trace, and long entries do not widen it.
QComboBox* chooser(const char* name, const QString& tip);
/// A button for a panel, likewise.
QPushButton* panelButton(const char* name, const QString& text, const QString& tip);
/// A table of whole rows, likewise.
QTableView* tableView(const char* name, const QString& title);
/// A click on a cell, or Return on it.
void whenChosen(QTableView* view, QObject* context, const std::function<void(const QModelIndex&)>& chosen);
void setWidths(QTableView* view, const std::vector<int>& digits);

/// Makes a field wait for a whole number to be typed, and calls `done` when Return ends that.
void whenEntered(QAbstractSpinBox* field, QObject* context, const std::function<void()>& done);

/// One line of plain text that ends in an ellipsis where room is short, and never widens its window.
class ElidedLabel : public QLabel {
public:
    ElidedLabel();

protected:
    void paintEvent(QPaintEvent* event) override;
};

/// As statisticText() has it.
QString percentText(std::optional<double> fraction);

} // namespace plethora
