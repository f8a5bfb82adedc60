#include "app/base/json.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace plethora {

QJsonValue toJson(const std::string& text) {
    return QString::fromStdString(text);
}

QJsonValue toJson(const std::vector<std::string>& texts) {
    QJsonArray array;
    for (const std::string& text : texts)
        array.append(toJson(text));
    return array;
}

QJsonValue toJson(std::optional<double> number) {
    return number ? QJsonValue(*number) : QJsonValue();
}

QJsonValue toJson(const Fields& fields) {
    QJsonObject object;
    for (const auto& [name, value] : fields)
        object[QString::fromStdString(name)] = value;
    return object;
}

Fields withStatistics(Fields fields, const Statistics& statistics) {
    for (const Statistic& statistic : statistics)
        fields.emplace_back(statistic.name, toJson(statistic.value));
    return fields;
}

void printJson(std::ostream& out, const QJsonValue& objectOrArray) {
    const QJsonDocument document =
        objectOrArray.isArray() ? QJsonDocument(objectOrArray.toArray()) : QJsonDocument(objectOrArray.toObject());
    out << document.toJson().toStdString();
}

} // namespace plethora
