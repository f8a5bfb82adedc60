#pragma once

#include "core/recording/import_settings.h"
#include "io/labels/own_detector.h"
#include "widgets/base/key_bindings.h"

#include <QStringList>
#include <QVariantMap>

/// What is remembered for the user between runs. Each change is on disk when the function returns.
namespace plethora::preferences {

std::string rater();
void setRater(const std::string& name);

/// Those that were made last for a file of this ImportPreview::layout().
std::optional<ImportSettings> importChoices(const std::string& layout);
void setImportChoices(const std::string& layout, const ImportSettings& settings);

std::vector<OwnDetector> detectors();
void setDetectors(const std::vector<OwnDetector>& detectors);

QByteArray geometry();
void setGeometry(const QByteArray& geometry);
QVariantMap layout();
void setLayout(const QVariantMap& layout);
/// A theme::Look.
int look();
void setLook(int look);
KeyChanges keyChanges();
void setKeyChanges(const KeyChanges& changes);

/// The latest first.
QStringList recentFiles();
void addRecentFile(const QString& path);

} // namespace plethora::preferences
