#include "widgets/panels/labels.h"

#include <QAbstractSpinBox>
#include <QComboBox>
#include <QPainter>
#include <QPushButton>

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
    if (!fraction)
        return QObject::tr("undefined");
    const double percent = *fraction * 100;
    return QString::number(percent > 0 && percent < 100 ? std::clamp(percent, 0.01, 99.99) : percent, 'f', 2) + "%";
}

} // namespace plethora
