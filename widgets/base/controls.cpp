#include "widgets/base/controls.h"

#include "core/stats/statistic.h"
#include "widgets/base/qt_text.h"

#include <QAbstractSpinBox>
#include <QComboBox>
#include <QHeaderView>
#include <QPainter>
#include <QPushButton>
#include <QTableView>

namespace plethora {

QLabel* plainLabel(const QString& text, Qt::Alignment alignment) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setAlignment(alignment | Qt::AlignVCenter);
    return label;
}

QComboBox* chooser(const char* name, const QString& tip) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setToolTip(tip);
    box->setAccessibleName(tip);
    box->setFocusPolicy(Qt::TabFocus);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(5);
    return box;
}

QPushButton* panelButton(const char* name, const QString& text, const QString& tip) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setToolTip(tip);
    button->setFocusPolicy(Qt::TabFocus);
    button->setAutoDefault(true); // Return presses it while it has the focus
    return button;
}

void whenEntered(QAbstractSpinBox* field, QObject* context, const std::function<void()>& done) {
    field->setKeyboardTracking(false);
    QObject::connect(field, &QAbstractSpinBox::editingFinished, context, [field, done] {
        if (field->hasFocus())
            done();
    });
}

ElidedLabel::ElidedLabel() {
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).drawText(rect(), static_cast<int>(alignment()),
                            fontMetrics().elidedText(text(), Qt::ElideRight, width()));
}

QString percentText(std::optional<double> fraction) {
    return qt(statisticText(fraction, Unit::Share));
}

QTableView* tableView(const char* name, const QString& title) {
    auto* view = new QTableView;
    view->setObjectName(name);
    view->setAccessibleName(title);
    view->setFocusPolicy(Qt::TabFocus);
    view->setTabKeyNavigation(false);
    view->setEditTriggers(QAbstractItemView::NoEditTriggers);
    view->setSelectionBehavior(QAbstractItemView::SelectRows);
    view->setSelectionMode(QAbstractItemView::SingleSelection);
    view->setShowGrid(false);
    view->setWordWrap(false);
    view->setAlternatingRowColors(true);
    view->verticalHeader()->hide();
    view->verticalHeader()->setMinimumSectionSize(1);
    view->verticalHeader()->setDefaultSectionSize(view->fontMetrics().height() + 4);
    view->horizontalHeader()->setStretchLastSection(true);
    view->horizontalHeader()->setHighlightSections(false);
    view->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    return view;
}

void whenChosen(QTableView* view, QObject* context, const std::function<void(const QModelIndex&)>& chosen) {
    QObject::connect(view, &QTableView::clicked, context, chosen);
    QObject::connect(view, &QTableView::activated, context, [view, chosen](const QModelIndex& index) {
        if (view->hasFocus())
            chosen(index);
    });
}

void setWidths(QTableView* view, const std::vector<int>& digits) {
    for (int column = 0; column < std::ssize(digits); ++column)
        view->setColumnWidth(column, view->fontMetrics().horizontalAdvance("0") * digits[column] + 8);
}

} // namespace plethora
