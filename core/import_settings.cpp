#include "core/import_settings.h"

#include "core/text/text.h"

namespace plethora {

std::map<std::string, std::string> textsOf(const ImportSettings& settings) {
    return {{"channel", settings.channel},
            {"rate_hz", settings.rateHz ? numberText(*settings.rateHz) : ""},
            {"invert", settings.invert.value_or(false) ? "1" : "0"},
            {"time_column", settings.timeColumn},
            {"time_unit", settings.timeUnit},
            {"plain", settings.plain ? "1" : "0"}};
}

ImportSettings settingsFrom(std::map<std::string, std::string> texts) {
    return {texts["channel"],   parseNumber(texts["rate_hz"]), texts["invert"] == "1", texts["time_column"],
            texts["time_unit"], texts["plain"] != "0"};
}

} // namespace plethora
