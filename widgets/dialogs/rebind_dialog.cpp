#include "widgets/dialogs/rebind_dialog.h"

#include "widgets/base/controls.h"

#include <QAction>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace plethora {

namespace {

/// Takes one key at once, where QKeySequenceEdit would wait for more.
class KeyField : public QLineEdit {
public:
    std::function<void(const QKeySequence&)> take;

protected:
    void keyPressEvent(QKeyEvent* event) override {
        if (!QList{Qt::Key_Shift, Qt::Key_Control, Qt::Key_Alt, Qt::Key_Meta, Qt::Key_AltGr, Qt::Key_unknown}
                 .contains(event->key()))
            take(event->keyCombination());
    }
};

} // namespace

RebindDialog::RebindDialog(const QMenuBar& menus, KeyChanges changes, QWidget* parent)
    : QDialog(parent), m_changes(std::move(changes)) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Change keys"));
    const QList<QAction*> commands = bindableActions(menus);
    auto* list = new QTreeWidget;
    list->setHeaderLabels({tr("Command"), tr("Key")});
    list->setAccessibleName(tr("Commands"));
    list->setRootIsDecorated(false);
    list->setColumnWidth(0, 340);
    for (const QAction* command : commands)
        new QTreeWidgetItem(list, {command->iconText()});
    auto* field = new KeyField;
    field->setObjectName("new key");
    field->setPlaceholderText(tr("Press it here"));
    QLabel* note = plainLabel(tr("Choose a command, then press its new key."));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::RestoreDefaults | QDialogButtonBox::Close);
    auto* form = new QFormLayout(this);
    form->addRow(list);
    form->addRow(tr("&New key"), field);
    form->addRow(note);
    form->addRow(buttons);
    resize(520, 560);

    const auto showKeys = [list, commands] {
        for (int row = 0; row < commands.size(); ++row)
            list->topLevelItem(row)->setText(
                1, QKeySequence::listToString(commands[row]->shortcuts(), QKeySequence::NativeText));
    };
    showKeys();
    list->setCurrentItem(list->topLevelItem(0));
    connect(list, &QTreeWidget::itemClicked, field, qOverload<>(&QWidget::setFocus));
    field->take = [=, this](const QKeySequence& key) {
        const QAction* chosen = commands[list->currentIndex().row()];
        note->setText(tr("%1 is now %2.").arg(key.toString(QKeySequence::NativeText), chosen->iconText()));
        for (const QAction* other : commands)
            if (other != chosen && other->shortcuts().contains(key))
                note->setText(
                    tr("%1 was taken from %2.").arg(key.toString(QKeySequence::NativeText), other->iconText()));
        m_changes.removeIf([&](KeyChanges::iterator entry) { return entry.value() == key.toString(); });
        m_changes[chosen->objectName()] = key.toString();
        emit changed(m_changes);
        showKeys();
        list->setFocus();
    };
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this, [this, showKeys] {
        emit changed(m_changes = {});
        showKeys();
    });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

} // namespace plethora
