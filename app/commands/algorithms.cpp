#include "app/commands/fields.h"
#include "core/detect/registry.h"
#include "core/text/text.h"

#include <QJsonArray>
#include <QJsonObject>

namespace plethora {
namespace {

QJsonObject describeAsJson(const Algorithm& algorithm) {
    QJsonArray parameters;
    for (const ParameterInfo& info : algorithm.parameters)
        parameters.append(QJsonObject{{"name", toJson(info.name)},
                                      {"description", toJson(info.description)},
                                      {"default", info.defaultValue},
                                      {"minimum", info.minimum},
                                      {"maximum", info.maximum},
                                      {"whole", info.whole}});
    return {{"id", toJson(algorithm.id)},
            {"version", algorithm.version},
            {"summary", toJson(algorithm.summary)},
            {"outputs", toJson(algorithm.outputs)},
            {"parameters", parameters},
            {"citation", toJson(algorithm.citation)}};
}

void describeAsText(std::ostream& out, const Algorithm& algorithm) {
    out << algorithm.id << "\n  " << algorithm.summary << "\n  version: " << algorithm.version
        << "\n  outputs: " << joined(algorithm.outputs) << "\n  citation: " << algorithm.citation
        << "\n  parameters:\n";
    for (const ParameterInfo& info : algorithm.parameters)
        out << "    " << info.name << '=' << numberText(info.defaultValue) << "  " << info.description << " ("
            << numberText(info.minimum) << " to " << numberText(info.maximum) << ")\n";
}

} // namespace

void runAlgorithms(const Options& options, Console& console) {
    console.print(options, [&](std::ostream& out) {
        QJsonArray all;
        for (const Algorithm& algorithm : algorithms()) {
            if (options.json)
                all.append(describeAsJson(algorithm));
            else
                describeAsText(out, algorithm);
        }
        if (options.json)
            printJson(out, all);
    });
}

} // namespace plethora
