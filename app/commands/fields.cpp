#include "app/commands/fields.h"

#include "core/text/text.h"

#include <QJsonArray>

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
