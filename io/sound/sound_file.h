#pragma once

#include "core/signal/span.h"
#include "io/base/files.h"

#include <memory>
#include <span>

struct sf_private_tag;

namespace plethora {

/// WAV or FLAC, with the samples as they are stored. For one thread. Every failure is a FileError.
class SoundFile {
public:
    explicit SoundFile(Path path);

    int channels() const { return m_channels; }
    int rateHz() const { return m_rateHz; }
    Index length() const { return m_length; }
    bool knowsLength() const;
    /// Of whole-numbered samples; 0 for real ones.
    int bits() const { return m_bits; }

    void readCounts(int channel, Index first, std::span<std::int32_t> out) const;
    void readValues(int channel, Index first, std::span<double> out) const;

private:
    Path m_path;
    std::shared_ptr<sf_private_tag> m_handle;
    int m_channels = 0;
    int m_rateHz = 0;
    Index m_length = 0;
    int m_bits = 0;
};

} // namespace plethora
