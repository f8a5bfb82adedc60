#include "widgets/panels/notice_bar.h"

#include "widgets/base/controls.h"
#include "widgets/base/theme.h"

#include <QBoxLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QToolButton>

namespace plethora {

NoticeBar::NoticeBar() : m_rows(new QVBoxLayout(this)) {
    m_rows->setContentsMargins({});
    m_rows->setSpacing(1);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void NoticeBar::post(const Notice& notice) {
    withdraw(notice.topic);
    auto* row = new QWidget;
    row->setObjectName(notice.topic);
    row->setAutoFillBackground(true);
    QPalette colours = palette();
    const QColor tint = notice.level == Level::Error ? theme::alertColour(colours) : theme::artifactColour(colours);
    colours.setColor(QPalette::Window, theme::withAlpha(tint, 0.22));
    row->setPalette(colours);

    QLabel* label = plainLabel(notice.text);
    label->setWordWrap(true);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(10, 3, 4, 3);
    layout->addWidget(label, 1);
    auto* bar = new QProgressBar;
    bar->setFixedWidth(200);
    layout->addWidget(bar);
    bar->hide();
    if (notice.apply) {
        auto* button = new QPushButton(notice.remedy);
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QPushButton::clicked, this, notice.apply);
        layout->addWidget(button);
    }
    auto* close = new QToolButton;
    close->setText("✕");
    close->setAutoRaise(true);
    close->setToolTip(tr("Dismiss"));
    close->setAccessibleName(tr("Dismiss"));
    connect(close, &QToolButton::clicked, this, [this, topic = notice.topic] { withdraw(topic); });
    layout->addWidget(close);
    m_rows->addWidget(row);
}

void NoticeBar::setProgress(const QString& topic, double fraction) {
    for (int i = 0; i < m_rows->count(); ++i) {
        if (const QWidget* row = m_rows->itemAt(i)->widget(); row->objectName() == topic && fraction > 0) {
            row->findChild<QProgressBar*>()->setValue(qRound(100 * fraction));
            row->findChild<QProgressBar*>()->show();
        }
    }
}

void NoticeBar::withdraw(const QString& topic) {
    for (int i = m_rows->count() - 1; i >= 0; --i) {
        QWidget* row = m_rows->itemAt(i)->widget();
        if (topic.isEmpty() || row->objectName() == topic) {
            m_rows->removeWidget(row);
            row->hide();
            row->deleteLater(); // its own button may have led here
        }
    }
}

void NoticeBar::clear() {
    withdraw({});
}

QStringList NoticeBar::texts() const {
    QStringList result;
    for (int i = 0; i < m_rows->count(); ++i)
        result << m_rows->itemAt(i)->widget()->findChild<QLabel*>()->text();
    return result;
}

} // namespace plethora
