#pragma once

#include "core/signal/channel.h"

#include <optional>

/// Telling which of a recording's channels is which. Each function gives an index into `channels`.
namespace plethora {

/// The words that name a PPG, the likeliest first.
constexpr const char* pulseWords = "pleth ppg plethysmogram photoplethysmogram bvp";

/// Two samples a beat at 150 a minute. No algorithm runs on a slower channel.
constexpr double slowestPulseRateHz = 5;

/// Slower channels hold trends, such as the pulse rate.
bool isWaveform(const Channel& channel);
/// Whether a fair share of its variation lies in the band of pulse rates. Reads a few minutes.
bool holdsPulse(const Channel& channel);

/// The channel with this name, in any letter case; failing that, with this number, counted from 1; failing that,
/// the only one whose path ends, or whose long name starts, with it.
std::optional<std::size_t> findChannel(std::span<const Channel> channels, std::string_view nameOrNumber);
/// Of several, the first that is neither flat nor a status.
std::optional<std::size_t> findPpgByName(std::span<const Channel> channels);
std::optional<std::size_t> findEcgByName(std::span<const Channel> channels);
/// The channel whose variation lies most in the band of pulse rates, unless its name or its few values say
/// that it is something else. Reads a few minutes of each.
std::size_t findPpgByContent(std::span<const Channel> channels, bool favourFirst = false);

} // namespace plethora
