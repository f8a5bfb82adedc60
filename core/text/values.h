#pragma once

#include "core/text/enum_names.h"

#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace plethora {

/// Named values, as the log and the stored formats hold them. A value that is left out reads as empty.
using Values = std::map<std::string, std::string>;

std::string textIn(const Values& values, const std::string& name);
/// Throws std::invalid_argument unless the value is a finite number.
double numberIn(const Values& values, const std::string& name);
/// Throws std::invalid_argument unless it is a whole number from 0 to `largest`.
std::int64_t countIn(const Values& values, const std::string& name, std::int64_t largest = std::int64_t{1} << 53);

/// Throws std::invalid_argument for a name that the enumeration lacks.
template <typename Enum>
Enum enumNamed(const std::string& name) {
    const auto value = fromName<Enum>(name);
    if (!value)
        throw std::invalid_argument("it has the unknown code \"" + name + "\"");
    return *value;
}

template <typename Enum>
Enum enumIn(const Values& values, const std::string& name) {
    return enumNamed<Enum>(textIn(values, name));
}

/// Adds `inner` with "prefix." before each name.
void nest(Values& values, const std::string& prefix, const Values& inner);
/// What nest() added.
Values nestedIn(const Values& values, const std::string& prefix);

} // namespace plethora
