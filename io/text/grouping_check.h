#pragma once

#include "io/base/files.h"

namespace plethora {

/// Watches a column for thousands separators, which would make 1,012 after 987 read as a thousandth of itself.
class GroupingCheck {
public:
    void see(std::string_view cell, double value, std::int64_t line);
    /// Whether further numbers without a comma can tell it nothing more.
    bool isCleared() const { return m_point.isDecimal || m_comma.isDecimal || m_largestPlain >= 1000; }
    /// Throws FileError where a mark parts thousands, and warns where a comma may.
    void finish(const Path& path, std::vector<std::string>& warnings) const;

private:
    struct Mark {
        bool isDecimal = false; ///< it has stood where no separator can
        double largest = 0;
        std::string example; ///< the first cell in which it may be either
    };

    Mark m_point;
    Mark m_comma;
    double m_largestPlain = 0;
};

} // namespace plethora
