// Our signal quality: a score for each beat, and proposed artifacts. docs/algorithms.md describes it.

#include "core/detect/ours/motion.h"
#include "core/detect/registry.h"
#include "core/detect/resample.h"
#include "core/detect/stretches.h"
#include "core/signal/dead_spans.h"
#include "core/signal/envelope.h"

namespace plethora {
namespace {

/// Motion that pauses for less than this is one interval, and one that lasts less than half of it is none.
constexpr double briefSeconds = 0.5;

/// Where a top or a bottom is cut off: one value is held, nothing within 10 s goes beyond it, and the signal
/// meets it at a slope, where a rounded top that is coarsely quantised creeps up to it.
std::vector<Span> findClipping(const Job& job, const Stretch& stretch) {
    const std::span<const double> x = stretch.values;
    const Index shortest = std::max<Index>(3, stretch.samples(job.parameter("clipping_ms") / 1000));
    const Index flank = std::max<Index>(1, stretch.samples(0.04));
    const auto rangeOver = [&](Span span) {
        Range range;
        span = span.clippedTo(stretch.whole());
        for (const double value : x.subspan(span.begin, span.length()))
            range.add(value);
        return range;
    };
    std::vector<Span> clipped;
    for (const Span held : heldRuns(x, shortest)) {
        const Range around = rangeOver(held.widened(stretch.samples(10)));
        const double corner = std::min(rangeOver({held.begin - flank, held.end}).height(),
                                       rangeOver({held.begin, held.end + flank}).height());
        if ((x[held.begin] == around.high || x[held.begin] == around.low) && corner > 0.025 * around.height())
            clipped.push_back(held.widened(stretch.samples(0.1)));
    }
    return clipped;
}

std::vector<Span> findMotion(const Resampled& input, const std::vector<double>& chance, double threshold) {
    std::vector<Span> runs;
    for (Index i = 0; i < input.length(); ++i) {
        if (chance[i] <= threshold)
            continue;
        if (runs.empty() || i - runs.back().end >= input.samples(briefSeconds))
            runs.push_back({i, i});
        runs.back().end = i + 1;
    }
    std::erase_if(runs, [&](Span run) { return run.length() < input.samples(briefSeconds / 2); });
    for (Span& run : runs)
        run = {input.toOriginal(run.begin), input.toOriginal(run.end) + 1};
    return runs;
}

/// One label for each sample, the plainest cause first, with each label's pieces joined.
std::vector<Artifact> resolve(const std::vector<Artifact>& found, const Job& job) {
    std::vector<Artifact> intervals;
    std::vector<Span> taken;
    for (const char* label : {"flat line", "clipping", "motion"}) {
        std::vector<Span> spans;
        for (const Artifact& interval : found)
            if (interval.label == label)
                spans.push_back(interval.span);
        std::ranges::sort(spans);
        // A row of clipped beats is one proposal.
        for (std::size_t i = 1; i < spans.size() && label == std::string_view("clipping"); ++i)
            if (spans[i].begin - spans[i - 1].end < job.signal.samples(1.2))
                spans[i - 1].end = std::max(spans[i - 1].end, spans[i].begin);
        const SpanSet earlier(taken);
        const SpanSet own(spans);
        for (const Span span : own.spans())
            for (const Span part : earlier.complementIn(span))
                intervals.push_back({part, label});
        taken.insert(taken.end(), spans.begin(), spans.end());
    }
    std::ranges::sort(intervals);
    return intervals;
}

Findings run(const Job& job) {
    constexpr double marginSeconds = 60;
    const BeatList given = defaultBeats(job, 2 * marginSeconds);
    const auto visit = [&](const Stretch& stretch) {
        const Resampled input(stretch, motionRateHz);
        std::vector<Beat> beats = given.slice(given.indicesIn(stretch.whole().shifted(stretch.offset)));
        for (Beat& beat : beats)
            beat = shifted(beat, -stretch.offset);
        Findings found;
        const auto placeOf = [&](const Beat& beat) {
            return input.whole().clamp(input.samples(stretch.timeS(beat.anchor())) - input.offset);
        };
        std::vector<Index> peaks(beats.size());
        std::ranges::transform(beats, peaks.begin(), placeOf);
        peaks.erase(std::unique(peaks.begin(), peaks.end()), peaks.end());
        std::vector<double> chance = motionOdds(input, peaks);
        for (double& value : chance)
            value = 1 / (1 + std::exp(-value));
        showCurve(job, input, "chance of motion", 0, chance);
        showLevel(job, input, "threshold", 0, job.parameter("threshold"));
        const SpanSet clipped(findClipping(job, stretch));
        for (const auto& [spans, label] : {std::pair{clipped.spans(), "clipping"},
                                           {findMotion(input, chance, job.parameter("threshold")), "motion"}})
            for (const Span span : spans)
                found.artifacts.push_back({span.shifted(stretch.offset).clippedTo(stretch.owned), label});

        for (const Beat& beat : beats) {
            const double score = (1 - chance[placeOf(beat)]) * (clipped.overlaps(beat.extent()) ? 0.4 : 1);
            found.beats.emplace_back(beatWithPeak(beat.anchor(), Origin::Algorithm)).confidence =
                static_cast<float>(std::round(100 * score) / 100);
        }
        return found;
    };
    std::vector<Artifact> found;
    Findings findings = findInStretches(job, marginSeconds, visit, &found);
    std::ranges::copy_if(findings.artifacts, std::back_inserter(found),
                         [](const Artifact& interval) { return !interval.span.empty(); });
    findings.artifacts = resolve(found, job);
    return findings;
}

} // namespace

Algorithm qualityAlgorithm() {
    return {
        .id = qualityLayerName,
        .summary = "Scores each beat from 0 to 1, and proposes intervals of motion, clipping and flat line.",
        .citation = "Plethora's own",
        .outputs = {"peak", "confidence", "intervals"},
        .parameters = {{"threshold", "The chance of motion above which it is proposed", 0.5, 0.01, 0.99},
                       {"clipping_ms", "How long a top or bottom must be held to be clipped, in ms", 80, 20, 1000}},
        .hasLane = true,
        .run = run,
    };
}

} // namespace plethora
