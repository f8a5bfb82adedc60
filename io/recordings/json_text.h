#pragma once

#include "io/base/files.h"

#include <nlohmann/json.hpp>

namespace plethora {

using Json = nlohmann::json;

constexpr int deepestJson = 32;

/// Whether brackets nest deeper than deepestJson.
inline bool nestsTooDeep(std::string_view text) {
    int depth = 0;
    bool isInString = false;
    for (std::size_t i = 0; i < text.size() && depth <= deepestJson; ++i) {
        if (text[i] == '"')
            isInString = !isInString;
        else if (isInString)
            i += text[i] == '\\' ? 1 : 0;
        else
            depth += text[i] == '[' || text[i] == '{' ? 1 : text[i] == ']' || text[i] == '}' ? -1 : 0;
    }
    return depth > deepestJson;
}

/// A discarded value for text that is no JSON, or nests too deep.
inline Json parseJson(std::string_view text) {
    return nestsTooDeep(text) ? Json(Json::value_t::discarded) : Json::parse(text, nullptr, false);
}

} // namespace plethora
