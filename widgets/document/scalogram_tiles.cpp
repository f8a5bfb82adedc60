#include "widgets/document/scalogram_tiles.h"

namespace plethora {

ScalogramTiles::ScalogramTiles(std::shared_ptr<const OpenRecording> recording) : m_recording(std::move(recording)) {
    m_settings.highHz = std::min(m_settings.highHz, m_recording->signal().rateHz / 2);
}

void ScalogramTiles::setSettings(const WaveletSettings& settings) {
    if (settings == m_settings)
        return;
    m_settings = settings;
    m_jobs.clear();
    m_tiles.clear();
    m_recent.clear();
    m_error.clear();
    emit changed();
}

int ScalogramTiles::levelFor(double samplesPerPixel) const {
    const double finest = m_recording->signal().rateHz * m_settings.reachS(m_settings.highHz) / 3;
    return static_cast<int>(std::log2(std::max({1.0, finest, 1.5 * samplesPerPixel})));
}

double ScalogramTiles::offsetOf(int level) const {
    // A column that is a mean stands for the middle of its step.
    const Channel& signal = m_recording->signal();
    return signal.seconds(Index{1} << level) > 1.5 ? 0.5 - signal.rateHz / 2 / std::ldexp(1, level) : 0;
}

void ScalogramTiles::want(int level, Span view) {
    const Index tileLength = tileColumns << level;
    const Index last = (m_recording->signal().length() - 1) / tileLength;
    m_wanted.clear();
    for (Index number = std::max<Index>(0, view.begin / tileLength - 1);
         number <= std::min(last, view.end / tileLength + 1); ++number)
        m_wanted.emplace_back(level, number);
    std::ranges::sort(m_wanted, {},
                      [&](Key key) { return std::abs((2 * key.second + 1) * tileLength - view.begin - view.end); });
    std::erase_if(m_jobs, [&](const auto& job) { return std::ranges::count(m_wanted, job.first) == 0; });
    for (const Key& key : m_wanted)
        if (const auto used = std::ranges::find(m_recent, key); used != m_recent.end())
            m_recent.splice(m_recent.end(), m_recent, used);
    startNext();
}

void ScalogramTiles::startNext() {
    for (const Key& key : m_wanted) {
        if (std::ssize(m_jobs) >= longJobLimit() || !m_error.empty())
            return;
        if (m_tiles.contains(key) || m_jobs.contains(key))
            continue;
        // One column more than its share lets a tile be interpolated up to its end.
        const Index step = Index{1} << key.first;
        const Index first = key.second * tileColumns * step;
        const Columns columns{first, step,
                              std::min(tileColumns, (m_recording->signal().length() - first) / step + 1) + 1};
        m_jobs[key].start(
            [recording = m_recording, settings = m_settings, columns](Progress& progress) {
                return meanScalogram(recording->signal(), recording->gaps, settings, columns, progress);
            },
            [this, key](Scalogram tile) { store(key, std::move(tile)); },
            [this](const std::exception& error) {
                m_error = error.what();
                m_jobs.clear();
                emit changed();
            });
    }
}

void ScalogramTiles::store(Key key, Scalogram tile) {
    m_jobs.erase(key);
    m_tiles[key] = std::move(tile);
    m_recent.push_back(key);
    ++m_computed;
    for (; bytes() > cacheBytes && m_recent.size() > m_wanted.size(); m_recent.pop_front())
        m_tiles.erase(m_recent.front());
    startNext();
    emit changed();
}

std::size_t ScalogramTiles::bytes() const {
    std::size_t total = 0;
    for (const auto& [key, tile] : m_tiles)
        total += (tile.transform.size() + tile.archetype.size()) * sizeof(float);
    return total;
}

std::optional<ScalogramTiles::Column> ScalogramTiles::column(int level, double position, bool ofArchetype) const {
    for (const int change : {0, 1, -1, 2, -2, 3, 4, 5, 6}) {
        if (level + change < 0)
            continue;
        const double place = std::max(0.0, std::ldexp(position, -level - change) - offsetOf(level + change));
        const auto found = m_tiles.find({level + change, static_cast<Index>(place) / tileColumns});
        if (found == m_tiles.end())
            continue;
        const Scalogram& tile = found->second;
        const Index index = std::min(static_cast<Index>(place) % tileColumns, tile.columns - 2);
        const auto share = static_cast<float>(place - std::floor(place));
        return Column{(ofArchetype ? tile.archetype : tile.transform).data() + index, tile.columns, share};
    }
    return std::nullopt;
}

} // namespace plethora
