#include "widgets/panels/welcome_page.h"

#include "widgets/base/controls.h"

#include <QBoxLayout>
#include <QDir>
#include <QListWidget>
#include <QPushButton>

namespace plethora {

WelcomePage::WelcomePage() : m_recentTitle(plainLabel(tr("Recent files"))), m_recent(new QListWidget) {
    QLabel* title = plainLabel("Plethora");
    QFont large = font();
    large.setPointSizeF(large.pointSizeF() * 2.4);
    title->setFont(large);
    auto* open = new QPushButton(tr("&Open a recording…"));
    auto* demo = new QPushButton(tr("Try the &demo"));
    auto* study = new QPushButton(tr("Open a &folder…"));
    study->setToolTip(tr("A folder of recordings is a study"));
    auto* buttons = new QHBoxLayout;
    for (QPushButton* button : {open, demo, study}) {
        button->setMinimumHeight(40);
        button->setAutoDefault(true);
        buttons->addWidget(button);
    }
    QLabel* drop = plainLabel(tr("Or drop a file or a folder on this window."));
    drop->setForegroundRole(QPalette::PlaceholderText);
    m_recent->setAccessibleName(m_recentTitle->text());
    m_recent->setTextElideMode(Qt::ElideMiddle);
    m_recent->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_recent->setSpacing(2);
    m_recent->setMaximumHeight(220);

    auto* card = new QWidget;
    card->setFixedWidth(520);
    auto* column = new QVBoxLayout(card);
    column->addWidget(title);
    column->addWidget(plainLabel(tr("Annotate and review photoplethysmograms.")));
    column->addSpacing(16);
    column->addLayout(buttons);
    column->addWidget(drop);
    column->addSpacing(16);
    column->addWidget(m_recentTitle);
    column->addWidget(m_recent);
    (new QVBoxLayout(this))->addWidget(card, 0, Qt::AlignCenter);
    setFocusProxy(open);

    connect(open, &QPushButton::clicked, this, &WelcomePage::browseWanted);
    connect(study, &QPushButton::clicked, this, &WelcomePage::studyWanted);
    connect(demo, &QPushButton::clicked, this, &WelcomePage::demoWanted);
    for (const auto chosen : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(m_recent, chosen, this,
                [this](const QListWidgetItem* item) { emit fileWanted(item->data(Qt::UserRole).toString()); });
}

void WelcomePage::setRecentFiles(const QStringList& paths) {
    m_recent->clear();
    for (const QString& path : paths) {
        const QFileInfo file(path);
        auto* item =
            new QListWidgetItem(file.fileName() + "   —   " + QDir::toNativeSeparators(file.path()), m_recent);
        item->setData(Qt::UserRole, path);
    }
    m_recentTitle->setVisible(!paths.isEmpty());
    m_recent->setVisible(!paths.isEmpty());
}

} // namespace plethora
