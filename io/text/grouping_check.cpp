#include "io/text/grouping_check.h"

#include "io/text/cells.h"

namespace plethora {

void GroupingCheck::see(std::string_view cell, double value, std::int64_t line) {
    const auto place = std::ranges::find_if(cell, [](char c) { return c == '.' || c == ','; });
    const double size = std::abs(value);
    if (place == cell.end()) {
        m_largestPlain = std::max(m_largestPlain, size);
        return;
    }
    Mark& mark = *place == ',' ? m_comma : m_point;
    mark.isDecimal = mark.isDecimal || cell.end() - place != 4 || size < 1 || size >= 1000;
    mark.largest = std::max(mark.largest, size);
    if (!mark.isDecimal && mark.example.empty())
        mark.example = "line " + std::to_string(line) + ", " + excerpt(cell) + ",";
}

void GroupingCheck::finish(const Path& path, std::vector<std::string>& warnings) const {
    for (const auto& [mark, other] : {std::pair{&m_comma, &m_point}, std::pair{&m_point, &m_comma}}) {
        const bool jumps = m_largestPlain < 1000 && m_largestPlain > 10 * mark->largest;
        if (!mark->isDecimal && !mark->example.empty() && (jumps || other->isDecimal))
            throw FileError(path,
                            mark->example + " seems to have a thousands separator; save the numbers without one");
    }
    if (!m_comma.isDecimal && !m_comma.example.empty())
        warnings.push_back("The comma in " + m_comma.example +
                           " was read as a decimal comma. If it parts thousands, save the numbers without it.");
}

} // namespace plethora
