#pragma once

#include "core/recording/recording.h"
#include "core/wavelet/scalogram.h"
#include "widgets/document/background_job.h"

#include <QObject>

#include <list>

namespace plethora {

/// The scalogram's numbers, in tiles that are computed on workers and kept in a cache of bounded size. At level n,
/// columns are 2^n samples apart.
class ScalogramTiles : public QObject {
    Q_OBJECT

public:
    static constexpr Index tileColumns = 512;
    static constexpr std::size_t cacheBytes = 48 << 20;

    explicit ScalogramTiles(std::shared_ptr<const OpenRecording> recording);

    const WaveletSettings& settings() const { return m_settings; }
    /// Drops all tiles.
    void setSettings(const WaveletSettings& settings);
    /// Why there are no tiles, if that is so.
    const std::string& error() const { return m_error; }

    /// The level with about a column to a pixel, but no more columns than the band can fill.
    int levelFor(double samplesPerPixel) const;
    /// Asks for the tiles in view, from the middle out, and then for those beside it. Other work is dropped.
    void want(int level, Span view);
    /// The moduli of all scales at a position. It lasts until the tiles change.
    struct Column {
        const float* values = nullptr;
        Index stride = 0;
        float share = 0; ///< of the way to the tile's next column

        float at(int scale) const {
            const float* value = values + scale * stride;
            return value[0] + share * (value[1] - value[0]);
        }
    };
    /// From this level, or else from a near one that is there.
    std::optional<Column> column(int level, double position, bool ofArchetype) const;

    bool busy() const { return !m_jobs.empty(); }
    std::size_t bytes() const;
    /// How many tiles have been computed.
    Index computed() const { return m_computed; }

signals:
    void changed();

private:
    using Key = std::pair<int, Index>; ///< level and number

    void startNext();
    void store(Key key, Scalogram tile);
    double offsetOf(int level) const;

    std::shared_ptr<const OpenRecording> m_recording;
    WaveletSettings m_settings;
    std::string m_error;
    std::map<Key, Scalogram> m_tiles;
    std::list<Key> m_recent; ///< the tiles, the longest unused first
    std::vector<Key> m_wanted;
    std::map<Key, BackgroundJob> m_jobs;
    Index m_computed = 0;
};

} // namespace plethora
