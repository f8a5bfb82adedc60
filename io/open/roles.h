#pragma once

#include "core/recording/recording.h"
#include "io/base/files.h"

namespace plethora {

/// Gives the channels the roles that the settings name, guesses the other roles, and puts them all in the settings.
/// A guess from content gets a warning. Further pulses are turned over with the pulse. Throws FileError.
void assignRoles(OpenRecording& open, const Path& path);

/// The channel's name; its number where another channel has that name too.
std::string referenceTo(std::span<const Channel> channels, std::size_t index);
/// A role's value in ImportSettings.
std::string referenceTo(std::span<const Channel> channels, const std::vector<std::size_t>& indices);

FileError noSuchChannel(const Path& path, std::span<const Channel> channels, const std::string& name);

} // namespace plethora
