#pragma once

#include <QString>

#include <functional>

namespace plethora {

/// Text that a person typed, such as a layer's name or a note, as the panes draw it.
QString typedText(const std::string& text);

/// While one lives, typedText() passes all text through its function. For the window's thread only.
class TypedTextFilter {
public:
    explicit TypedTextFilter(std::function<std::string(const std::string&)> filter);
    TypedTextFilter(const TypedTextFilter&) = delete;
    TypedTextFilter& operator=(const TypedTextFilter&) = delete;
    ~TypedTextFilter();
};

} // namespace plethora
