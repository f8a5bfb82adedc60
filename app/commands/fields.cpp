#include "app/commands/fields.h"

#include "core/text/text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace plethora {
namespace {

std::string plainText(const QJsonValue& value) {
    if (value.isArray()) {
        std::vector<std::string> parts;
        for (const auto& part : value.toArray())
            parts.push_back(plainText(part));
        return joined(parts, !parts.empty() && parts.front().ends_with('.') ? " " : ", ");
    }
    if (value.isDouble())
        return numberText(std::round(value.toDouble() * 1e6) / 1e6);
    if (value.isBool())
        return value.toBool() ? "yes" : "no";
    return value.isNull() ? "undefined" : value.toString().toStdString();
}

} // namespace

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

Fields withFigures(Fields fields, const Figures& figures) {
    for (const Figure& figure : figures)
        fields.emplace_back(figure.name, toJson(figure.value));
    return fields;
}

void printJson(std::ostream& out, const QJsonValue& objectOrArray) {
    const QJsonDocument document =
        objectOrArray.isArray() ? QJsonDocument(objectOrArray.toArray()) : QJsonDocument(objectOrArray.toObject());
    out << document.toJson().toStdString();
}

void printFields(const Options& options, const Console& console, const Fields& fields) {
    console.print(options, [&](std::ostream& out) {
        if (options.json)
            printJson(out, toJson(fields));
        else
            for (const auto& [name, value] : fields)
                out << trimmed(name + ": " + plainText(value)) << '\n';
    });
}

} // namespace plethora
