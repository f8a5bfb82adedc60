#pragma once

#include "core/signal/channel.h"
#include "core/text/enum_names.h"

#include <array>
#include <map>

namespace plethora {

/// What a channel beside the pulse is for.
enum class ChannelRole : std::uint8_t { AlsoPulse, Ecg, Motion };
inline constexpr std::array channelRoles{ChannelRole::AlsoPulse, ChannelRole::Ecg, ChannelRole::Motion};
template <>
struct EnumNames<ChannelRole> {
    static constexpr std::array values{"also_pulse", "ecg", "motion"};
};

/// Indices into a recording's channels. No channel has two roles, and there is one ECG at most.
using ChannelRoles = std::map<ChannelRole, std::vector<std::size_t>>;

/// Gives each role that `roles` lacks to the channels whose names say so, or to none. Where no channel is named as
/// a PPG, the content decides the rest; the roles that were given so are returned. Reads a few minutes of each
/// channel.
std::vector<ChannelRole> guessRoles(std::span<const Channel> channels, std::size_t pulse, ChannelRoles& roles);

} // namespace plethora
