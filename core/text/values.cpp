#include "core/text/values.h"

#include "core/text/text.h"

#include <cmath>

namespace plethora {

std::string textIn(const Values& values, const std::string& name) {
    const auto found = values.find(name);
    return found == values.end() ? "" : found->second;
}

double numberIn(const Values& values, const std::string& name) {
    const auto number = parseNumber(textIn(values, name));
    if (!number)
        throw std::invalid_argument("its " + name + " is no number");
    return *number;
}

std::int64_t countIn(const Values& values, const std::string& name, std::int64_t largest) {
    const double number = numberIn(values, name);
    if (number < 0 || number > static_cast<double>(largest) || number != std::floor(number))
        throw std::invalid_argument("its " + name + " is out of range");
    return static_cast<std::int64_t>(number);
}

void nest(Values& values, const std::string& prefix, const Values& inner) {
    const std::string start = prefix + ".";
    for (const auto& [name, value] : inner)
        values[start + name] = value;
}

Values nestedIn(const Values& values, const std::string& prefix) {
    const std::string start = prefix + ".";
    Values inner;
    for (const auto& [name, value] : values)
        if (name.starts_with(start))
            inner[name.substr(start.size())] = value;
    return inner;
}

} // namespace plethora
