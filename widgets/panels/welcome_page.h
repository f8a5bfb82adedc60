#pragma once

#include <QWidget>

class QLabel;
class QListWidget;

namespace plethora {

/// What the window shows while no recording is open.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    WelcomePage();

    void setRecentFiles(const QStringList& paths);

signals:
    void browseWanted();
    void studyWanted();
    void demoWanted();
    void fileWanted(const QString& path);

private:
    QLabel* m_recentTitle;
    QListWidget* m_recent;
};

} // namespace plethora
