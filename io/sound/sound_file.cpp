#include "io/sound/sound_file.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <sndfile.h>

namespace plethora {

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

} // namespace plethora
