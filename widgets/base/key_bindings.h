#pragma once

#include <QMap>
#include <QString>

class QAction;
class QMenuBar;

namespace plethora {

/// By an action's id, the key that it has in the place of its usual ones; empty for none.
using KeyChanges = QMap<QString, QString>;

/// The actions of the menus that have an id, in their order.
QList<QAction*> bindableActions(const QMenuBar& menus);

/// Gives each action its changed key, or else its usual ones, less any that a change has taken. Returns the new
/// names of the keys that hints may mention, by their usual names.
QMap<QString, QString> applyKeyChanges(const QMenuBar& menus, const KeyChanges& changes);

} // namespace plethora
