#pragma once

#include "widgets/base/key_bindings.h"

#include <QDialog>

namespace plethora {

/// Lists the commands of the menus, and takes a new key for any. A key belongs to one command.
class RebindDialog : public QDialog {
    Q_OBJECT
public:
    RebindDialog(const QMenuBar& menus, KeyChanges changes, QWidget* parent);

signals:
    /// To be applied at once.
    void changed(const plethora::KeyChanges& changes);

private:
    KeyChanges m_changes;
};

} // namespace plethora
