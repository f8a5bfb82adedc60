#pragma once

#include "core/recording/channel_roles.h"
#include "core/text/values.h"

#include <map>
#include <optional>
#include <string>

namespace plethora {

/// The time column that says: there is none.
constexpr const char* noTimeColumn = "none";
/// Takes a role away.
constexpr const char* noChannel = "none";

/// The rules by which a table's header, time column and device are told. Earlier ones are those of format version
/// 2, which a review keeps where today's would give other samples or another rate.
enum class Guesses : std::uint8_t { Current, Earlier };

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
    /// Channels by name or number, parted by commas, or noChannel. A role that is left out is guessed.
    std::map<ChannelRole, std::string> roles;
    Guesses guesses = Guesses::Current;

    bool guessesAsToday() const { return !plain && guesses == Guesses::Current; }

    friend bool operator==(const ImportSettings&, const ImportSettings&) = default;
};

/// As review files and reference sets store them.
Values textsOf(const ImportSettings& settings);
ImportSettings settingsFrom(Values texts);

} // namespace plethora
