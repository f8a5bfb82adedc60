#include "widgets/dialogs/search_dialog.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenuBar>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace plethora {

SearchDialog::SearchDialog(const QMenuBar& menus, QWidget* parent)
    : QDialog(parent), m_words(new QLineEdit), m_found(new QTreeWidget) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Find an action"));
    m_words->setPlaceholderText(tr("Type a few words; Return runs the action"));
    m_words->setAccessibleName(windowTitle());
    m_found->setHeaderLabels({tr("Action"), tr("Menu"), tr("Key")});
    m_found->setAccessibleName(tr("Actions"));
    m_found->setRootIsDecorated(false);
    m_found->setFocusPolicy(Qt::NoFocus);
    m_found->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    for (const QAction* entry : menus.actions())
        list(*entry->menu(), entry->iconText());
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_words);
    layout->addWidget(m_found);
    connect(m_words, &QLineEdit::textChanged, this, &SearchDialog::filter);
    connect(m_words, &QLineEdit::returnPressed, this, &SearchDialog::run);
    connect(m_found, &QTreeWidget::itemClicked, this, &SearchDialog::run);
    filter();
    resize(680, 420);
}

void SearchDialog::list(const QMenu& menu, const QString& path) {
    for (QAction* action : menu.actions()) {
        const QString text = action->text().section('\t', 0, 0).replace(QRegularExpression("&(.)"), "\\1");
        if (action->menu()) {
            list(*action->menu(), path + " > " + text);
        } else if (!action->isSeparator()) {
            auto* item =
                new QTreeWidgetItem(m_found, {text, path, action->shortcut().toString(QKeySequence::NativeText)});
            item->setDisabled(!action->isEnabled());
            item->setToolTip(0, action->toolTip());
            m_actions << action;
        }
    }
}

void SearchDialog::filter() {
    const QStringList words = m_words->text().split(' ', Qt::SkipEmptyParts);
    QTreeWidgetItem* first = nullptr;
    for (int row = 0; row < m_found->topLevelItemCount(); ++row) {
        QTreeWidgetItem* item = m_found->topLevelItem(row);
        const QString text = item->text(0) + " " + item->text(1) + " " + item->toolTip(0);
        item->setHidden(!std::ranges::all_of(
            words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); }));
        first = first || item->isHidden() || item->isDisabled() ? first : item;
    }
    m_found->setCurrentItem(first);
}

void SearchDialog::run() {
    QTreeWidgetItem* item = m_found->currentItem();
    if (QAction* action = item ? m_actions[m_found->indexOfTopLevelItem(item)] : nullptr) {
        accept();
        QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
    }
}

void SearchDialog::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
        QApplication::sendEvent(m_found, event);
        event->accept();
    } else {
        QDialog::keyPressEvent(event);
    }
}

} // namespace plethora
