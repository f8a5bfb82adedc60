#include "io/recordings/sound_file.h"

#include "core/signal/sources.h"
#include "io/byte_file.h"
#include "io/limits.h"
#include "io/recordings/readers.h"

#include <sndfile.h>

namespace plethora {
namespace {

/// Whether the data chunk of a WAV file claims more than the file holds. A recorder that was never stopped leaves
/// the greatest size there.
bool isCutShort(const Path& path) {
    const ByteFile file(path);
    for (Index at = 12; file.read(0, 4) == "RIFF" && at + 8 <= file.size();) {
        const std::string chunk = file.read(at, 8);
        const Index size = unsignedAt(&chunk[4], 4);
        at += 8 + size;
        if (chunk.starts_with("data"))
            return at > file.size();
        at += size % 2;
    }
    return false;
}

} // namespace

SoundFile::SoundFile(Path path) : m_path(std::move(path)) {
    readBytes(m_path, 1);
    SF_INFO info{};
    static std::mutex mutex; // opening writes the library's one error state
    const std::scoped_lock lock(mutex);
    SNDFILE* handle = sf_open(toText(m_path).c_str(), SFM_READ, &info);
    if (!handle)
        throw FileError(m_path, "it is not a whole WAV or FLAC file");
    m_handle.reset(handle, sf_close);
    sf_command(handle, SFC_SET_NORM_DOUBLE, nullptr, SF_FALSE);
    m_channels = info.channels;
    m_rateHz = info.samplerate;
    m_length = info.frames;
    const int type = info.format & SF_FORMAT_SUBMASK;
    m_bits = type == SF_FORMAT_PCM_U8 ? 8 : type <= SF_FORMAT_PCM_32 ? 8 * type : 0;
}

bool SoundFile::knowsLength() const {
    return m_length != SF_COUNT_MAX;
}

void SoundFile::readValues(int channel, Index first, std::span<double> out) const {
    constexpr Index together = 4096;
    std::vector<double> frames(together * m_channels);
    bool isRead = first == 0 || sf_seek(m_handle.get(), first, SEEK_SET) == first;
    for (Index done = 0; isRead && done < std::ssize(out); done += together) {
        const Index count = std::min(together, std::ssize(out) - done);
        isRead = sf_readf_double(m_handle.get(), frames.data(), count) == count;
        for (Index i = 0; i < count; ++i)
            out[done + i] = frames[i * m_channels + channel];
    }
    if (!isRead || channel >= m_channels)
        throw FileError(m_path, "it is cut short or damaged");
}

void SoundFile::readCounts(int channel, Index first, std::span<std::int32_t> out) const {
    std::vector<double> values(out.size());
    readValues(channel, first, values);
    std::ranges::transform(values, out.begin(),
                           [](double value) { return static_cast<std::int32_t>(std::llround(value)); });
}

Recording readSound(const Path& path) {
    const SoundFile file(path);
    requireChannels(path, file.channels());
    requireSamples(path, static_cast<double>(file.length()));
    Recording recording;
    if (isCutShort(path))
        recording.warnings.push_back("The file is cut short, after " + std::to_string(file.length()) + " samples.");
    const Index length = file.length();
    for (int channel = 0; channel < file.channels(); ++channel) {
        const auto counts = [=](Index first, std::span<std::int32_t> out) {
            SoundFile(path).readCounts(channel, first, out);
        };
        const auto values = [=] {
            std::vector<double> all(length);
            SoundFile(path).readValues(channel, 0, all);
            return all;
        };
        recording.channels.push_back({std::to_string(channel + 1), "", static_cast<double>(file.rateHz()),
                                      file.bits() > 0 && file.bits() < 32 ? storedCounts(length, 1, 0, counts)
                                                                          : onFirstUse(length, values)});
    }
    recording.firstIsLikeliest = true;
    return recording;
}

} // namespace plethora
