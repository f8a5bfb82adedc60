#include "core/detect/published/vocoder_histogram.h"

namespace plethora {
namespace {

constexpr double shortestBinnedS = 0.25;
constexpr double longestBinnedS = 2;
/// Counts that differ by no more than this are a tie: each end of the history may cut one interval off.
constexpr int tiedCountDifference = 2;

struct IntervalBin {
    int count = 0;
    double sumS = 0;
};

/// The intervals in and beside the fullest bins. A bin is counted with its neighbours, so that an edge does not
/// split the usual interval. In bigeminy and trigeminy two or three bins tie, and only their mean is the heart's
/// rate.
IntervalBin pooledFullest(const std::vector<IntervalBin>& bins) {
    const Span all{0, std::ssize(bins)};
    const auto around = [&](Index bin) { return Span{bin, bin + 1}.widened(1).clippedTo(all); };
    std::vector<int> counts(bins.size());
    for (Index bin = 0; bin < all.end; ++bin)
        for (Index near = around(bin).begin; bins[bin].count > 0 && near < around(bin).end; ++near)
            counts[bin] += bins[near].count;
    const int most = std::ranges::max(counts);
    const auto ties = [&](int count) { return count >= most - tiedCountDifference && 2 * count > most; };
    IntervalBin pooled;
    for (Index bin = 0; bin < all.end; ++bin) {
        if (std::any_of(counts.begin() + around(bin).begin, counts.begin() + around(bin).end, ties)) {
            pooled.count += bins[bin].count;
            pooled.sumS += bins[bin].sumS;
        }
    }
    return pooled;
}

} // namespace

IntervalHistogram::IntervalHistogram(const Job& job)
    : m_bins(std::lround(job.parameter("bins"))), m_historyS(job.parameter("history_s")),
      m_pools(job.parameter("pool_bins") != 0) {}

double IntervalHistogram::rateAt(double timeS, InnerSignals* inner) {
    while (m_peaksS.size() > 1 && m_peaksS[1] <= timeS - m_historyS)
        m_peaksS.pop_front();
    const double width = (longestBinnedS - shortestBinnedS) / static_cast<double>(m_bins);
    std::vector<IntervalBin> bins(m_bins);
    std::size_t fullest = 0;
    for (std::size_t i = 1; i < m_peaksS.size() && m_peaksS[i] <= timeS; ++i) {
        // Rounded to a microsecond, an interval on a bin's edge falls the same way wherever it lies.
        const double interval = std::round((m_peaksS[i] - m_peaksS[i - 1]) * 1e6) / 1e6;
        if (interval < shortestBinnedS || interval >= longestBinnedS)
            continue;
        const auto bin = static_cast<std::size_t>((interval - shortestBinnedS) / width);
        bins[bin].sumS += interval;
        if (++bins[bin].count >= bins[fullest].count) // of equals, the latest
            fullest = bin;
    }
    for (std::size_t bin = 0; inner && bin < m_bins; ++bin)
        if (const double edge = shortestBinnedS + width * static_cast<double>(bin); bins[bin].count > 0)
            inner->patches.push_back({"histogram (bpm)", 1, timeS - 0.5, timeS + 0.5, 60 / (edge + width),
                                      60 / edge, static_cast<double>(bins[bin].count) / bins[fullest].count});
    const IntervalBin chosen = m_pools ? pooledFullest(bins) : bins[fullest];
    return chosen.count > 0 ? 60 * chosen.count / chosen.sumS : missingValue;
}

} // namespace plethora
