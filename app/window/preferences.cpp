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

std::optional<ImportSettings> importChoices(const std::string& layout) {
    std::map<std::string, std::string> texts;
    const QVariantMap stored = store().value(QString::fromStdString("import/" + layout)).toMap();
    for (const auto& [name, text] : stored.asKeyValueRange())
        texts[name.toStdString()] = text.toString().toStdString();
    return texts.empty() ? std::nullopt : std::optional(settingsFrom(texts));
}

void setImportChoices(const std::string& layout, const ImportSettings& settings) {
    QVariantMap stored;
    for (const auto& [name, text] : textsOf(settings))
        stored[QString::fromStdString(name)] = QString::fromStdString(text);
    store().setValue(QString::fromStdString("import/" + layout), stored);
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
