#pragma once

#include <map>
#include <optional>
#include <string>

namespace plethora {

/// The time column that says: there is none.
constexpr const char* noTimeColumn = "none";

/// The user's choices on how to read a recording. What is left empty is taken from the file.
struct ImportSettings {
    std::string channel;
    std::optional<double> rateHz;
    std::optional<bool> invert;
    std::string timeColumn; ///< by name, or by number from 1
    std::string timeUnit;   ///< s, ms, us, ns or min
    /// Each row is a sample: no device is recognised, no file beside it is read, and nothing is resampled. Reviews
    /// of format version 1 were made so.
    bool plain = false;

    friend bool operator==(const ImportSettings&, const ImportSettings&) = default;
};

/// As review files and reference sets store them.
std::map<std::string, std::string> textsOf(const ImportSettings& settings);
ImportSettings settingsFrom(std::map<std::string, std::string> texts);

} // namespace plethora
