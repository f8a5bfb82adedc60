#include "core/stats/statistic.h"

#include "core/text/text.h"

#include <algorithm>

namespace plethora {

const Statistic* findStatistic(const Statistics& statistics, std::string_view name) {
    const auto found = std::ranges::find(statistics, name, &Statistic::name);
    return found == statistics.end() ? nullptr : &*found;
}

std::optional<double> valueOf(const Statistics& statistics, std::string_view name) {
    const Statistic* statistic = findStatistic(statistics, name);
    return statistic ? statistic->value : std::nullopt;
}

std::string statisticText(std::optional<double> value, Unit unit) {
    if (!value)
        return "undefined";
    const double percent = *value * 100;
    switch (unit) {
    case Unit::Count:
        return fixedText(*value, 0);
    case Unit::Share:
        return fixedText(percent > 0 && percent < 100 ? std::clamp(percent, 0.01, 99.99) : percent, 2) + "%";
    case Unit::Milliseconds:
        return fixedText(*value, 1) + " ms";
    case Unit::Seconds:
        return fixedText(*value, 1) + " s";
    case Unit::Bpm:
        return fixedText(*value, 2) + " bpm";
    default:
        return fixedText(*value < 1 ? std::min(*value, 0.999) : *value, 3);
    }
}

std::string textOf(const Statistics& statistics, const std::string& name, bool withBounds) {
    const Statistic* statistic = findStatistic(statistics, name);
    const Unit unit = statistic ? statistic->unit : Unit::None;
    const auto low = valueOf(statistics, name + "_low");
    const auto high = valueOf(statistics, name + "_high");
    return statisticText(valueOf(statistics, name), unit) +
           (withBounds && low && high ? " (" + statisticText(low, unit) + " to " + statisticText(high, unit) + ")"
                                      : "");
}

std::vector<StatisticRow> rowsOf(const Statistics& statistics) {
    std::vector<StatisticRow> rows;
    for (const Statistic& statistic : statistics)
        if (!statistic.title.empty())
            rows.push_back({statistic.name, statistic.title, textOf(statistics, statistic.name, true)});
    return rows;
}

} // namespace plethora
