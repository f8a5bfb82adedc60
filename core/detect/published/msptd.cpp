// MSPTDfast v2: a peak is a sample that tops its neighbours at every scale up to the most telling one.
// Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/published/shared.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"

namespace plethora {
namespace {

/// A neighbour that is missing counts as topped if it lies within `open`: beyond an end of the signal, where no
/// other window will see more.
std::vector<Index> markedAtAllScales(const std::vector<double>& x, Index largestScale, Span open) {
    const Index count = std::ssize(x);
    // Letting a tie pass on one side keeps a flat top.
    const auto topsEarlier = [&](Index i, Index k) { return x[i] > x[i - k]; };
    const auto topsLater = [&](Index i, Index k) { return x[i] >= x[i + k]; };
    Index scale = 1;
    Index mostMarks = 0;
    for (Index k = 1; k <= largestScale; ++k) {
        const Index marks = countTops(x, k);
        if (marks > mostMarks) {
            mostMarks = marks;
            scale = k;
        }
    }
    std::vector<Index> marked;
    for (Index i = 1; i + 1 < count; ++i) {
        bool atAll = true;
        for (Index k = 1; k <= scale && atAll; ++k)
            atAll = (i >= k ? topsEarlier(i, k) : open.contains(i - k)) &&
                    (i + k < count ? topsLater(i, k) : open.contains(i + k));
        if (atAll)
            marked.push_back(i);
    }
    return marked;
}

std::vector<Index> findScaleTurns(const Job& job, const Stretch& stretch, std::span<const double> pulse,
                                  Extreme which) {
    const Index step = std::max<Index>(1, static_cast<Index>(stretch.rateHz / 20));
    const Index first = (step - stretch.offset % step) % step;
    const Index count = (stretch.length() - first + step - 1) / step;
    const auto coarse = [&](double seconds) { return std::max<Index>(1, stretch.samples(seconds) / step); };
    const Index length = std::min(count, coarse(job.parameter("window_s")));
    const Index hop = coarse(0.8 * job.parameter("window_s"));

    std::vector<Index> turns;
    for (Index start = -((stretch.offset + first) / step % hop); start < count && length > 2; start += hop) {
        const Index begin = std::clamp<Index>(start, 0, count - length);
        std::vector<double> window(length);
        for (Index i = 0; i < length; ++i)
            window[i] = static_cast<double>(which) * pulse[first + (begin + i) * step];
        detrend(window);
        const Span open{begin == 0 ? -length : 0, begin + length == count ? 2 * length : length};
        for (const Index mark :
             markedAtAllScales(window, std::min(length / 2, coarse(job.parameter("scale_s"))), open)) {
            const Index position = first + (begin + mark) * step;
            turns.push_back(extremeIn(pulse, Span{position, position + 1}.widened(stretch.samples(0.05)), which));
        }
    }
    std::ranges::sort(turns);
    // Two windows may take neighbouring samples for the same turn.
    const auto same = [&](Index a, Index b) { return b - a <= stretch.samples(0.1); };
    turns.erase(std::unique(turns.begin(), turns.end(), same), turns.end());
    return turns;
}

} // namespace

std::vector<Beat> msptdBeats(const Job& job, const Stretch& stretch, std::span<const double> pulse,
                             bool withOnsets) {
    showCurve(job, stretch, "band-passed", 0, pulse);
    const std::vector<Index> onsets =
        withOnsets ? findScaleTurns(job, stretch, pulse, Extreme::Minimum) : std::vector<Index>();
    std::vector<Beat> beats;
    for (const Index peak : findScaleTurns(job, stretch, pulse, Extreme::Maximum)) {
        Beat beat = beatWithPeak(peak, Origin::Algorithm);
        const auto after = std::ranges::lower_bound(onsets, peak);
        if (after != onsets.begin() && (beats.empty() || after[-1] > beats.back().anchor()))
            beat[PointKind::Onset] = {after[-1], PointState::Observed, Origin::Algorithm};
        beats.push_back(beat);
    }
    return beats;
}

Algorithm msptdAlgorithm() {
    return {
        .id = "msptd",
        .title = "MSPTDfast",
        .summary = "Peaks and onsets are the samples that stand out from their neighbours at every scale.",
        .citation = "Charlton PH and others. MSPTDfast v2, 2025. doi:10.1088/1361-6579/adb89e",
        .outputs = {"onset", "peak"},
        .parameters = {{"window_s", "Length of a window, in seconds", 6, 3, 20},
                       {"scale_s", "The largest scale, in seconds", 1, 0.2, 2}},
        .hasLane = true,
        .run =
            [](const Job& job) {
                return findInStretches(job, 16 + job.parameter("window_s"), [&](const Stretch& stretch) {
                    return Findings{msptdBeats(job, stretch, bandPassed(stretch), true)};
                });
            },
    };
}

} // namespace plethora
