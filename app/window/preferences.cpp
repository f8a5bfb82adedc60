#include "app/window/preferences.h"

#include <QSettings>

namespace plethora::preferences {
namespace {

QSettings store() {
    return {QSettings::IniFormat, QSettings::UserScope, "plethora", "plethora"};
}

} // namespace

std::string rater() {
    return store().value("rater").toString().toStdString();
}

void setRater(const std::string& name) {
    if (name != rater())
        store().setValue("rater", QString::fromStdString(name));
}

QStringList recentFiles() {
    return store().value("recent").toStringList();
}

void addRecentFile(const QString& path) {
    QStringList paths = recentFiles();
    paths.removeAll(path);
    paths.prepend(path);
    store().setValue("recent", paths.mid(0, 9));
}

} // namespace plethora::preferences
