// The layer `tracker`: a rate for each second, and the time in which it is uncertain.

#include "core/base/parallel.h"
#include "core/detect/ours/tracker.h"
#include "core/detect/stretches.h"
#include "core/signal/dead_spans.h"

namespace plethora {
namespace {

/// The layer is worked out in parts of this length.
constexpr double trackedChunkSeconds = 1800;

void showTrack(const Job& job, const PulseTrack& track, Span chunk) {
    const auto onGrid = [&](Index position) { return std::llround(job.signal.seconds(position) * trackerRateHz); };
    const Stretch stretch{track.pulse, track.offset, trackerRateHz, {onGrid(chunk.begin), onGrid(chunk.end)}};
    std::vector<double> reliability(track.pulse.size());
    for (Index i = 0; i < stretch.length(); ++i)
        reliability[i] = track.windowAt(stretch.timeS(i)).reliability;
    showCurve(job, stretch, "pulse less movement", 0, track.pulse);
    showCurve(job, stretch, "reliability", 1, reliability);
}

/// The rate at each whole second of the chunk. Each second stands for the time up to the next one.
Findings trackChunk(const Job& job, Span chunk) {
    const Channel& signal = job.signal;
    const PulseTrack track =
        trackPulse({job.signal, job.furtherPulses, job.motion},
                   chunk.widened(signal.samples(trackerMarginSeconds)).clippedTo(signal.whole()));
    if (job.inner)
        showTrack(job, track, chunk);
    const double leastReliability = job.parameter("least_reliability");
    Findings findings;
    const Span seconds = Stretch{.rateHz = signal.rateHz, .owned = chunk}.ownedSeconds();
    for (Index second = seconds.begin - 1; second < seconds.end; ++second) {
        const auto timeS = static_cast<double>(second);
        const double bpm = track.bpmAt(timeS);
        if (std::isnan(bpm))
            continue;
        if (seconds.contains(second))
            findings.rate.push_back({timeS, bpm});
        const Span span = Span{signal.samples(timeS), signal.samples(timeS + 1)}.clippedTo(chunk);
        if (track.windowAt(timeS).reliability < leastReliability && !span.empty())
            findings.artifacts.push_back({span, "rate uncertain"});
    }
    return findings;
}

Findings trackInChunks(const Job& job) {
    const std::vector<Span> chunks =
        gridBlocks(0, job.span.length(), std::max<Index>(1, job.signal.samples(trackedChunkSeconds)));
    std::vector<Findings> parts(chunks.size());
    std::atomic<int> done = 0;
    const auto work = [&](Index k) {
        job.progress.report(done++ / static_cast<double>(chunks.size()));
        parts[k] = trackChunk(job, chunks[k].shifted(job.span.begin));
    };
    if (job.inner) // its curves grow in time order
        for (Index k = 0; k < std::ssize(chunks); ++k)
            work(k);
    else
        parallelFor(std::ssize(chunks), work);

    Findings all;
    for (const Findings& part : parts) {
        std::ranges::copy(part.rate, std::back_inserter(all.rate));
        for (const Artifact& uncertain : part.artifacts) {
            if (!all.artifacts.empty() && all.artifacts.back().span.end == uncertain.span.begin)
                all.artifacts.back().span.end = uncertain.span.end;
            else
                all.artifacts.push_back(uncertain);
        }
    }
    job.progress.report(1);
    return all;
}

} // namespace

Algorithm trackerAlgorithm() {
    return {
        .id = "tracker",
        .title = "Through movement",
        .summary = "The pulse rate through movement, helped by any further pulses and movement channels.",
        .citation = "Plethora's own",
        .canUse = {ChannelRole::AlsoPulse, ChannelRole::Motion},
        .outputs = {"rate", "intervals"},
        .parameters = {{"least_reliability", "The rate is marked as uncertain where its probability is under this",
                        0.5, 0, 1}},
        .run = trackInChunks,
    };
}

} // namespace plethora
