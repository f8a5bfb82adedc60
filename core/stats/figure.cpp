#include "core/stats/figure.h"

#include "core/text/text.h"

#include <algorithm>

namespace plethora {

const Figure* findFigure(const Figures& figures, std::string_view name) {
    const auto found = std::ranges::find(figures, name, &Figure::name);
    return found == figures.end() ? nullptr : &*found;
}

std::optional<double> valueOf(const Figures& figures, std::string_view name) {
    const Figure* figure = findFigure(figures, name);
    return figure ? figure->value : std::nullopt;
}

std::string figureText(std::optional<double> value, Unit unit) {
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

std::string textOf(const Figures& figures, const std::string& name, bool withBounds) {
    const Figure* figure = findFigure(figures, name);
    const Unit unit = figure ? figure->unit : Unit::None;
    const auto low = valueOf(figures, name + "_low");
    const auto high = valueOf(figures, name + "_high");
    return figureText(valueOf(figures, name), unit) +
           (withBounds && low && high ? " (" + figureText(low, unit) + " to " + figureText(high, unit) + ")" : "");
}

std::vector<FigureRow> rowsOf(const Figures& figures) {
    std::vector<FigureRow> rows;
    for (const Figure& figure : figures)
        if (!figure.title.empty())
            rows.push_back({figure.name, figure.title, textOf(figures, figure.name, true)});
    return rows;
}

} // namespace plethora
