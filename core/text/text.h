#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Text helpers that do not depend on the locale.
namespace plethora {

std::string_view trimmed(std::string_view text);
/// Lowers ASCII letters and leaves all other bytes alone.
std::string lowered(std::string_view text);
/// The runs of ASCII letters in a name, lowered: "Time [ms]" gives "time" and "ms".
std::vector<std::string> wordsOf(std::string_view name);
/// `words` are lower case, and parted by spaces.
bool isOneOf(std::string_view word, std::string_view words);
/// Whether one of wordsOf() the name is.
bool hasWord(std::string_view name, std::string_view words);
/// At most this many bytes of UTF-8, in whole characters.
std::string_view shortened(std::string_view text, std::size_t bytes);
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");
/// "1 beat", "2 beats".
std::string counted(std::int64_t count, std::string_view noun);

/// The shortest text that reads back as the same number; "nan" for a missing one.
std::string numberText(double value);
std::string fixedText(double value, int decimals);
/// A finite number that fills the whole text.
std::optional<double> parseNumber(std::string_view text);

/// "1:02.500", or "3:01:02.500" from an hour on.
std::string elapsedText(double seconds, int decimals);
/// Seconds from "62.5", "1:02.5" or "3:01:02,5".
std::optional<double> parseElapsed(std::string_view text);

/// The present, as "2024-01-31T12:00:00.000Z".
std::string utcNow();

} // namespace plethora
