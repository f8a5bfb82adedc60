#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace plethora {

/// Reads the clock times or dates of one column, in order, as seconds since the midnight before the first.
///
/// It takes "1:02.5", "13:01:02,500", "1:01:02 PM", any of them in square brackets, and any with a date before
/// or after it: year first, or day and month in either order. That order need not be known: only the step from
/// one date to the next counts, and the shortest reading of it is taken. A clock with no date may pass midnight.
class StampReader {
public:
    /// Empty for a cell that is no time.
    std::optional<double> read(std::string_view cell);

private:
    std::optional<std::array<int, 3>> m_date;
    double m_midnightS = 0;
    double m_previousClockS = 0;
};

bool isStamp(std::string_view cell);

} // namespace plethora
