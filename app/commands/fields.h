#pragma once

#include "app/commands/commands.h"

#include <QJsonValue>

namespace plethora {

/// Named results, in the order in which they are printed. A null value is an undefined figure.
using Fields = std::vector<std::pair<std::string, QJsonValue>>;

QJsonValue toJson(const std::string& text);
QJsonValue toJson(const std::vector<std::string>& texts);
QJsonValue toJson(std::optional<double> number);
QJsonValue toJson(const Fields& fields);
Fields withFigures(Fields fields, const Figures& figures);
void printJson(std::ostream& out, const QJsonValue& objectOrArray);

/// As a JSON object with --json, and else as a "name: value" line each.
void printFields(const Options& options, const Console& console, const Fields& fields);

} // namespace plethora
