#pragma once

#include "core/stats/statistic.h"

#include <QJsonValue>
#include <ostream>

namespace plethora {

/// Named results, in the order in which they are printed. A null value is an undefined statistic.
using Fields = std::vector<std::pair<std::string, QJsonValue>>;

QJsonValue toJson(const std::string& text);
QJsonValue toJson(const std::vector<std::string>& texts);
QJsonValue toJson(std::optional<double> number);
QJsonValue toJson(const Fields& fields);
Fields withStatistics(Fields fields, const Statistics& statistics);
void printJson(std::ostream& out, const QJsonValue& objectOrArray);

} // namespace plethora
