#pragma once

#include <QDialog>
#include <QPointer>

class QLineEdit;
class QMenu;
class QMenuBar;
class QTreeWidget;

namespace plethora {

/// Finds any action of the menus by its words, shows its key, and runs it.
class SearchDialog : public QDialog {
public:
    SearchDialog(const QMenuBar& menus, QWidget* parent);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void list(const QMenu& menu, const QString& path);
    void filter();
    void run();

    QLineEdit* m_words;
    QTreeWidget* m_found;
    QList<QPointer<QAction>> m_actions; ///< one for each row
};

} // namespace plethora
