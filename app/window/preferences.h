#pragma once

#include <QStringList>

/// What is remembered for the user between runs. Each change is on disk when the function returns.
namespace plethora::preferences {

std::string rater();
void setRater(const std::string& name);

/// The latest first.
QStringList recentFiles();
void addRecentFile(const QString& path);

} // namespace plethora::preferences
