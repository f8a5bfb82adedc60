#include "core/recording/import_settings.h"

#include "core/text/text.h"

namespace plethora {

Values textsOf(const ImportSettings& settings) {
    Values texts{{"channel", settings.channel},
                 {"rate_hz", settings.rateHz ? numberText(*settings.rateHz) : ""},
                 {"invert", settings.invert.value_or(false) ? "1" : "0"},
                 {"time_column", settings.timeColumn},
                 {"time_unit", settings.timeUnit},
                 {"plain", settings.plain ? "1" : "0"},
                 {"guesses", settings.guesses == Guesses::Current ? "3" : "2"}};
    for (const auto& [role, names] : settings.roles)
        texts[nameOf(role)] = names;
    return texts;
}

ImportSettings settingsFrom(Values texts) {
    ImportSettings settings{texts["channel"],       parseNumber(texts["rate_hz"]),
                            texts["invert"] == "1", texts["time_column"],
                            texts["time_unit"],     texts["plain"] != "0"};
    for (const ChannelRole role : channelRoles)
        if (!texts[nameOf(role)].empty())
            settings.roles[role] = texts[nameOf(role)];
    settings.guesses = texts["guesses"] == "3" ? Guesses::Current : Guesses::Earlier;
    return settings;
}

} // namespace plethora
