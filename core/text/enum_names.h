#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

namespace plethora {

/// Specialised beside each enumeration that is stored, with `values`: an array of its names, in order.
/// Names and order are part of the file formats: add to the end, and change nothing.
template <typename Enum>
struct EnumNames;

template <typename Enum>
const char* nameOf(Enum value) {
    return EnumNames<Enum>::values.at(static_cast<std::size_t>(value));
}

template <typename Enum>
std::optional<Enum> fromName(std::string_view name) {
    const auto& names = EnumNames<Enum>::values;
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end())
        return std::nullopt;
    return static_cast<Enum>(found - names.begin());
}

} // namespace plethora
