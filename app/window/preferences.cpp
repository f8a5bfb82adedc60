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

std::vector<OwnDetector> detectors() {
    std::vector<OwnDetector> all;
    for (const QVariant& stored : store().value("detectors").toList()) {
        const QVariantMap fields = stored.toMap();
        all.push_back({fields["name"].toString().toStdString(), fields["command"].toString().toStdString(),
                       fields["limit_s"].toDouble()});
    }
    return all;
}

void setDetectors(const std::vector<OwnDetector>& detectors) {
    QVariantList stored;
    for (const OwnDetector& detector : detectors)
        stored << QVariantMap{{"name", QString::fromStdString(detector.name)},
                              {"command", QString::fromStdString(detector.command)},
                              {"limit_s", detector.limitS}};
    store().setValue("detectors", stored);
}

QByteArray geometry() {
    return store().value("geometry").toByteArray();
}

void setGeometry(const QByteArray& geometry) {
    store().setValue("geometry", geometry);
}

QVariantMap layout() {
    return store().value("layout").toMap();
}

void setLayout(const QVariantMap& layout) {
    store().setValue("layout", layout);
}

int look() {
    return std::clamp(store().value("look").toInt(), 0, 2);
}

void setLook(int look) {
    store().setValue("look", look);
}

KeyChanges keyChanges() {
    QSettings settings = store();
    settings.beginGroup("keys");
    KeyChanges changes;
    for (const QString& id : settings.childKeys())
        changes[id] = settings.value(id).toString();
    return changes;
}

void setKeyChanges(const KeyChanges& changes) {
    QSettings settings = store();
    settings.remove("keys");
    for (const auto& [id, key] : changes.asKeyValueRange())
        settings.setValue("keys/" + id, key);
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
