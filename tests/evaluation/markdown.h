#pragma once

#include "core/text/text.h"

#include <iostream>

/// Tables on standard output.
namespace plethora::evaluation {

inline void row(const std::vector<std::string>& cells) {
    std::cout << "| " << joined(cells, " | ") << " |\n";
}

inline void table(const std::string& title, const std::vector<std::string>& heads) {
    std::cout << "\n## " << title << "\n\n";
    row(heads);
    row(std::vector<std::string>(heads.size(), "---"));
}

inline std::string percent(double share, int decimals = 2) {
    return fixedText(100 * share, decimals) + "%";
}

} // namespace plethora::evaluation
