#pragma once

#include "core/import_settings.h"
#include <QStringList>

/// What is remembered for the user between runs. Each change is on disk when the function returns.
namespace plethora::preferences {

std::string rater();
void setRater(const std::string& name);

/// Those that were made last for a file of this ImportPreview::layout().
std::optional<ImportSettings> importChoices(const std::string& layout);
void setImportChoices(const std::string& layout, const ImportSettings& settings);

/// The latest first.
QStringList recentFiles();
void addRecentFile(const QString& path);

} // namespace plethora::preferences
