#include "io/open/roles.h"

#include "core/recording/channel_choice.h"
#include "core/text/text.h"

#include <algorithm>

namespace plethora {

namespace {

std::string optionOf(ChannelRole role) {
    std::string option = std::string("--") + nameOf(role);
    std::ranges::replace(option, '_', '-');
    return option;
}

std::vector<std::size_t> channelsNamed(const std::string& list, std::span<const Channel> channels,
                                       const Path& path) {
    if (lowered(list) == noChannel)
        return {};
    if (const auto whole = findChannel(channels, list)) // a name may have commas in it
        return {*whole};
    std::vector<std::size_t> indices;
    for (std::size_t begin = 0; begin <= list.size();) {
        const std::size_t end = std::min(list.find(',', begin), list.size());
        const std::string name = list.substr(begin, end - begin);
        const auto found = findChannel(channels, name);
        if (!found)
            throw noSuchChannel(path, channels, name);
        indices.push_back(*found);
        begin = end + 1;
    }
    return indices;
}

ChannelRoles namedRoles(const OpenRecording& open, const Path& path) {
    const std::vector<Channel>& channels = open.recording.channels;
    ChannelRoles roles;
    std::vector<std::size_t> taken{open.channelIndex};
    for (const auto& [role, list] : open.settings.roles) {
        roles[role] = channelsNamed(list, channels, path);
        if (role == ChannelRole::Ecg && roles[role].size() > 1)
            throw FileError(path, "--ecg takes one channel");
        for (const std::size_t index : roles[role]) {
            const std::string named =
                optionOf(role) + " names the channel \"" + channels[index].name + "\", which ";
            if (std::ranges::count(taken, index) > 0)
                throw FileError(path, named + (index == open.channelIndex ? "is the pulse" : "has a role already"));
            if (!isWaveform(channels[index]))
                throw FileError(path, named + "at " + numberText(channels[index].rateHz) + " Hz is no waveform");
            taken.push_back(index);
        }
    }
    return roles;
}

std::string guessWarning(const OpenRecording& open, const std::vector<ChannelRole>& guessed) {
    std::vector<std::string> parts;
    for (const ChannelRole role : guessed) {
        std::vector<std::string> names;
        for (const Channel& channel : open.channelsWith(role))
            names.push_back("\"" + channel.name + "\"");
        const char* what = role == ChannelRole::Ecg      ? "the ECG"
                           : role == ChannelRole::Motion ? "movement"
                                                         : "a further pulse";
        parts.push_back(joined(names) + " for " + what);
    }
    return "Taken by content: " + joined(parts, "; ") + ".";
}

} // namespace

void assignRoles(OpenRecording& open, const Path& path) {
    std::vector<Channel>& channels = open.recording.channels;
    open.roles = namedRoles(open, path);
    if (const auto guessed = guessRoles(channels, open.channelIndex, open.roles); !guessed.empty())
        open.recording.warnings.push_back(guessWarning(open, guessed));
    for (const auto& [role, indices] : open.roles)
        open.settings.roles[role] = referenceTo(channels, indices);
    for (const std::size_t index : open.roles[ChannelRole::AlsoPulse])
        channels[index].inverted = open.signal().inverted;
}

std::string referenceTo(std::span<const Channel> channels, std::size_t index) {
    return findChannel(channels, channels[index].name) == index ? channels[index].name : std::to_string(index + 1);
}

std::string referenceTo(std::span<const Channel> channels, const std::vector<std::size_t>& indices) {
    std::vector<std::string> names;
    for (const std::size_t index : indices) {
        const std::string name = referenceTo(channels, index);
        const bool misleads = name.empty() || lowered(name) == noChannel ||
                              (indices.size() > 1 && name.find(',') != std::string::npos);
        names.push_back(misleads ? std::to_string(index + 1) : name);
    }
    return names.empty() ? noChannel : joined(names, ",");
}

FileError noSuchChannel(const Path& path, std::span<const Channel> channels, const std::string& name) {
    std::vector<std::string> names(channels.size());
    std::ranges::transform(channels, names.begin(), &Channel::name);
    return {path, "it has no channel \"" + name + "\"; its channels are " + joined(names)};
}

} // namespace plethora
