#include "core/signal/sources.h"
#include "core/signal/kernels.h"

#include <atomic>
#include <deque>
#include <map>
#include <mutex>

namespace plethora {
namespace {

class PiecedSource : public SampleSource {
public:
    PiecedSource(Index length, std::vector<Piece> pieces) : m_length(length), m_pieces(std::move(pieces)) {}
    Index length() const override { return m_length; }
    void read(Index first, std::span<double> out) const override {
        std::ranges::fill(out, missingValue);
        const Span wanted{first, first + std::ssize(out)};
        for (auto piece = std::ranges::upper_bound(m_pieces, first, {}, [](const Piece& p) { return p.place.end; });
             piece != m_pieces.end() && piece->place.begin < wanted.end; ++piece)
            if (const Span part = piece->place.clippedTo(wanted); !part.empty())
                piece->source->read(piece->from + part.begin - piece->place.begin,
                                    out.subspan(part.begin - first, part.length()));
    }

private:
    Index m_length;
    std::vector<Piece> m_pieces;
};

constexpr Index blockLength = 1 << 16;
constexpr Index mostKeptBytes = 1 << 29;
std::atomic<Index> keptBytes = 0;

class Block {
public:
    explicit Block(std::vector<std::int32_t> counts) {
        std::int32_t low = 0;
        std::int32_t high = 0;
        for (const std::int32_t count : counts) {
            low = std::min(low, count == missingCount ? 0 : count);
            high = std::max(high, count);
            m_hasMissing = m_hasMissing || count == missingCount;
        }
        if (low >= narrowMissing + (m_hasMissing ? 1 : 0) && high <= std::numeric_limits<std::int16_t>::max()) {
            m_narrow.resize(counts.size());
            std::ranges::transform(counts, m_narrow.begin(), [](std::int32_t count) {
                return static_cast<std::int16_t>(std::max<std::int32_t>(count, narrowMissing));
            });
        } else {
            m_wide = std::move(counts);
        }
        keptBytes += bytes();
    }
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block() { keptBytes -= bytes(); }

    void read(Index first, std::span<double> out, double gain, double baseline) const {
        if (!m_wide.empty()) {
            std::transform(&m_wide[first], &m_wide[first] + out.size(), out.begin(), [&](std::int32_t count) {
                return count == missingCount ? missingValue : (count - baseline) / gain;
            });
            return;
        }
        rescale(&m_narrow[first], baseline, gain, out);
        for (std::size_t i = 0; m_hasMissing && i < out.size(); ++i)
            out[i] = m_narrow[first + i] == narrowMissing ? missingValue : out[i];
    }

private:
    static constexpr std::int16_t narrowMissing = std::numeric_limits<std::int16_t>::min();
    Index bytes() const { return 2 * std::ssize(m_narrow) + 4 * std::ssize(m_wide); }

    std::vector<std::int16_t> m_narrow;
    std::vector<std::int32_t> m_wide;
    bool m_hasMissing = false;
};

class CountSource : public SampleSource {
public:
    CountSource(Index length, double gain, double baseline, CountLoader load)
        : m_length(length), m_gain(gain), m_baseline(baseline), m_load(std::move(load)) {}
    Index length() const override { return m_length; }
    void read(Index first, std::span<double> out) const override {
        while (!out.empty()) {
            const Index count = std::min(std::ssize(out), blockLength - first % blockLength);
            block(first / blockLength)->read(first % blockLength, out.first(count), m_gain, m_baseline);
            first += count;
            out = out.subspan(count);
        }
    }

private:
    /// Whoever comes first loads it, and the others wait.
    struct Slot {
        std::mutex mutex;
        std::shared_ptr<const Block> block;
    };

    std::shared_ptr<const Block> block(Index index) const {
        const std::shared_ptr<Slot> slot = slotOf(index);
        const std::scoped_lock lock(slot->mutex);
        if (!slot->block) {
            std::vector<std::int32_t> counts(std::min(blockLength, m_length - index * blockLength));
            m_load(index * blockLength, counts);
            slot->block = std::make_shared<const Block>(std::move(counts));
        }
        return slot->block;
    }

    std::shared_ptr<Slot> slotOf(Index index) const {
        const std::scoped_lock lock(m_mutex);
        if (const auto kept = m_slots.find(index); kept != m_slots.end())
            return kept->second;
        for (; keptBytes > mostKeptBytes && m_order.size() > 16; m_order.pop_front())
            m_slots.erase(m_order.front());
        m_order.push_back(index);
        return m_slots[index] = std::make_shared<Slot>();
    }

    Index m_length;
    double m_gain;
    double m_baseline;
    CountLoader m_load;
    mutable std::mutex m_mutex;
    mutable std::map<Index, std::shared_ptr<Slot>> m_slots;
    mutable std::deque<Index> m_order;
};

class LateSource : public SampleSource {
public:
    LateSource(Index length, std::function<std::vector<double>()> load)
        : m_length(length), m_load(std::move(load)) {}
    Index length() const override { return m_length; }
    void read(Index first, std::span<double> out) const override {
        std::unique_lock lock(m_mutex);
        if (!m_loaded) {
            std::vector<double> values = m_load();
            values.resize(m_length, missingValue);
            m_loaded = inMemory(std::move(values));
        }
        lock.unlock();
        m_loaded->read(first, out);
    }

private:
    Index m_length;
    std::function<std::vector<double>()> m_load;
    mutable std::mutex m_mutex;
    mutable SharedSource m_loaded;
};

} // namespace

SharedSource pieced(Index length, std::vector<Piece> pieces) {
    if (pieces.size() == 1 && pieces[0].place == Span{0, length} && pieces[0].source->length() == length)
        return pieces[0].source;
    return std::make_shared<PiecedSource>(length, std::move(pieces));
}

SharedSource storedCounts(Index length, double gain, double baseline, CountLoader load) {
    return std::make_shared<CountSource>(length, gain, baseline, std::move(load));
}

SharedSource byWindow(Index length, std::function<std::vector<double>(Span)> load) {
    struct Windows : SampleSource {
        Index count = 0;
        std::function<std::vector<double>(Span)> load;

        Index length() const override { return count; }
        void read(Index first, std::span<double> out) const override {
            std::ranges::transform(load({first, first + std::ssize(out)}), out.begin(),
                                   [](double value) { return std::isfinite(value) ? value : missingValue; });
        }
    };
    const auto source = std::make_shared<Windows>();
    source->count = length;
    source->load = std::move(load);
    return source;
}

SharedSource delayed(const SharedSource& source, Index samples) {
    const Span place{std::max<Index>(samples, 0), source->length() + samples};
    return samples == 0               ? source
           : place.end <= place.begin ? pieced(1, {})
                                      : pieced(place.end, {{place, source, place.begin - samples}});
}

SharedSource onFirstUse(Index length, std::function<std::vector<double>()> load) {
    return std::make_shared<LateSource>(length, std::move(load));
}

} // namespace plethora
