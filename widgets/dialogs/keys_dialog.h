#pragma once

#include <QDialog>

class QMenuBar;

namespace plethora {

/// Lists every key of the menus, the mouse's gestures, and what the marks mean.
class KeysDialog : public QDialog {
    Q_OBJECT

public:
    KeysDialog(const QMenuBar& menus, QWidget* parent);
};

void showKeyToMarks(QWidget* parent);

} // namespace plethora
