#include "widgets/base/key_bindings.h"

#include <QAction>
#include <QMenu>
#include <QMenuBar>

namespace plethora {
namespace {

void collect(const QWidget& menu, QList<QAction*>& found) {
    for (QAction* action : menu.actions()) {
        if (action->menu())
            collect(*action->menu(), found);
        else if (!action->objectName().isEmpty())
            found << action;
    }
}

} // namespace

QList<QAction*> bindableActions(const QMenuBar& menus) {
    QList<QAction*> found;
    collect(menus, found);
    return found;
}

QMap<QString, QString> applyKeyChanges(const QMenuBar& menus, const KeyChanges& changes) {
    const QList<QString> taken = changes.values();
    QMap<QString, QString> names;
    for (QAction* action : bindableActions(menus)) {
        if (!action->property("usual keys").isValid())
            action->setProperty("usual keys", QVariant::fromValue(action->shortcuts()));
        const auto usual = action->property("usual keys").value<QList<QKeySequence>>();
        QList<QKeySequence> keys = usual;
        keys.removeIf([&](const QKeySequence& key) { return taken.contains(key.toString()); });
        action->setShortcuts(
            changes.contains(action->objectName()) ? QList{QKeySequence(changes[action->objectName()])} : keys);
        const QString name = action->shortcut().toString(QKeySequence::NativeText);
        action->setToolTip(action->iconText() + (name.isEmpty() ? "" : " (" + name + ")") +
                           (action->whatsThis().isEmpty() ? "" : "\n" + action->whatsThis()));
        if (!usual.isEmpty() && usual.front() != action->shortcut())
            names[usual.front().toString()] = name.isEmpty() ? QObject::tr("(no key)") : name;
    }
    return names;
}

} // namespace plethora
