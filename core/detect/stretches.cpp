#include "core/detect/stretches.h"

#include "core/base/parallel.h"
#include "core/base/system.h"
#include "core/signal/dead_spans.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"

namespace plethora {
namespace {

constexpr double longestBridgeSeconds = 0.12;
constexpr double spikeReachSeconds = 8;

/// Bridges the brief spikes, and blanks the others and the flat lines. Returns all that it found.
std::vector<Artifact> repair(std::vector<double>& values, Index offset, double rateHz) {
    std::vector<Artifact> faults;
    const auto blank = [&](Span span) {
        std::fill(values.begin() + span.begin, values.begin() + span.end, missingValue);
    };
    for (const Span flat : findFlatLines(values, rateHz)) {
        blank(flat);
        faults.push_back({flat.shifted(offset), "flat line"});
    }
    std::vector<Span> spikes = findSpikes(values, offset, rateHz);
    for (Span& spike : spikes) // its flanks are within the fence, but no part of the pulse
        spike = spike.widened(1 + spike.length() / 4).clippedTo({0, std::ssize(values)});
    const SpanSet merged(std::move(spikes));
    for (const Span spike : merged.spans()) {
        faults.push_back({spike.shifted(offset), "motion"});
        blank(spike);
        if (spike.begin == 0 || spike.end == std::ssize(values) ||
            static_cast<double>(spike.length()) > longestBridgeSeconds * rateHz)
            continue;
        for (Index i = spike.begin; i < spike.end; ++i)
            values[i] =
                std::lerp(values[spike.begin - 1], values[spike.end],
                          static_cast<double>(i - spike.begin + 1) / static_cast<double>(spike.length() + 1));
    }
    return faults;
}

/// The cuts do not depend on the number of threads, and so neither does any result.
std::vector<Span> chunksOf(const Job& job, Index margin) {
    std::vector<Span> chunks = gridBlocks(0, job.span.length(), std::max<Index>(1 << 17, 8 * margin));
    for (Span& chunk : chunks)
        chunk = chunk.shifted(job.span.begin);
    return chunks;
}

/// Returns the faults in the chunk.
std::vector<Artifact> visitChunk(const Channel& signal, Span chunk, Index margin, Dropouts dropouts,
                                 const std::function<void(const Stretch&)>& visit) {
    const Span window = chunk.widened(margin).clippedTo(signal.whole());
    std::vector<double> values = signal.read(window);
    if (dropouts == Dropouts::Bridged)
        bridgeDropouts(values, window.begin, signal.rateHz);
    std::vector<Artifact> faults;
    for (const Artifact& fault : repair(values, window.begin, signal.rateHz))
        if (fault.span.overlaps(chunk))
            faults.push_back({fault.span.clippedTo(chunk), fault.label});
    for (auto first = values.begin(); first != values.end();) {
        const auto last = first + static_cast<Index>(firstMissing({first, values.end()}));
        const Span placed = Span{first - values.begin(), last - values.begin()}.shifted(window.begin);
        if (placed.length() >= std::max<Index>(4, signal.samples(0.25)) && placed.overlaps(chunk))
            visit({std::span(first, last), placed.begin, signal.rateHz, placed.clippedTo(chunk)});
        first = std::find_if(last, values.end(), [](double value) { return !std::isnan(value); });
    }
    return faults;
}

/// Lesser points that reach into a neighbour give way.
void append(Beat beat, std::vector<Beat>& found) {
    const Index anchor = beat.anchor();
    if (!found.empty() && anchor <= found.back().anchor())
        return;
    if (!found.empty()) {
        for (Point& point : found.back().points)
            if (point.position() >= anchor)
                point = {};
        const Index free = found.back().extent().end;
        for (Point& point : beat.points)
            if (point.placed() && point.position() < free)
                point = {};
    }
    found.push_back(beat);
}

} // namespace

Span Stretch::ownedSeconds() const {
    const auto from = [this](Index position) {
        return static_cast<Index>(std::ceil(static_cast<double>(position) / rateHz));
    };
    return {from(owned.begin), from(owned.end)};
}

std::vector<Span> Stretch::blocks(Index blockLength) const {
    return gridBlocks(offset, length(), blockLength);
}

void forEachStretch(const Job& job, double marginSeconds, const std::function<void(const Stretch&)>& visit,
                    Dropouts dropouts) {
    const Index margin = job.signal.samples(marginSeconds + spikeReachSeconds);
    for (const Span chunk : chunksOf(job, margin)) {
        job.progress.report(static_cast<double>(chunk.begin - job.span.begin) /
                            static_cast<double>(job.span.length()));
        visitChunk(job.signal, chunk, margin, dropouts, visit);
    }
    job.progress.report(1);
}

Findings findInStretches(const Job& job, double marginSeconds, const std::function<Findings(const Stretch&)>& find,
                         std::vector<Artifact>* faults, Dropouts dropouts) {
    const Index margin = job.signal.samples(marginSeconds + spikeReachSeconds);
    const std::vector<Span> chunks = chunksOf(job, margin);
    std::vector<Findings> parts(chunks.size());
    std::vector<std::vector<Artifact>> partFaults(chunks.size());
    std::atomic<int> done = 0;
    const auto work = [&](Index k) {
        job.progress.report(done++ / static_cast<double>(chunks.size()));
        partFaults[k] = visitChunk(job.signal, chunks[k], margin, dropouts, [&](const Stretch& stretch) {
            const Findings found = find(stretch);
            for (const Beat& beat : found.beats)
                if (stretch.owned.contains(stretch.offset + beat.anchor()))
                    parts[k].beats.push_back(shifted(beat, stretch.offset));
            std::ranges::copy(found.artifacts, std::back_inserter(parts[k].artifacts));
            std::ranges::copy(found.rate, std::back_inserter(parts[k].rate));
            for (const PossibleBeat& beat : found.possibleBeats)
                if (stretch.owned.contains(beat.position + stretch.offset))
                    parts[k].possibleBeats.push_back({beat.position + stretch.offset, beat.probability});
        });
    };
    if (job.inner) // its curves grow in time order
        for (Index k = 0; k < std::ssize(chunks); ++k)
            work(k);
    else
        parallelFor(std::ssize(chunks), work);

    std::size_t beatCount = 0;
    std::size_t rateCount = 0;
    for (const Findings& part : parts) {
        beatCount += part.beats.size();
        rateCount += part.rate.size();
    }
    Findings all;
    reserveLarge(all.beats, beatCount);
    reserveLarge(all.rate, rateCount);
    for (std::size_t k = 0; k < parts.size(); ++k) {
        const Findings part = std::move(parts[k]);
        for (const Beat& beat : part.beats)
            append(beat, all.beats);
        std::ranges::copy(part.artifacts, std::back_inserter(all.artifacts));
        std::ranges::copy(part.rate, std::back_inserter(all.rate));
        std::ranges::copy(part.possibleBeats, std::back_inserter(all.possibleBeats));
        if (faults)
            std::ranges::copy(partFaults[k], std::back_inserter(*faults));
    }
    job.progress.report(1);
    return all;
}

Findings detectBeats(const Job& job, double marginSeconds,
                     std::vector<Beat> (*detect)(const Job&, const Stretch&)) {
    return findInStretches(job, marginSeconds,
                           [&](const Stretch& stretch) { return Findings{detect(job, stretch)}; });
}

std::vector<double> bandPassed(const Stretch& stretch, double lowHz, double highHz) {
    return filterZeroPhase(butterworthBandPass(lowHz, highHz, stretch.rateHz), stretch.values, stretch.samples(3));
}

void showCurve(const Job& job, const Stretch& stretch, const std::string& name, int row,
               std::span<const double> values) {
    if (!job.inner)
        return;
    InnerSignals::Curve& curve = job.inner->curve(name, row);
    const Span owned = stretch.owned.shifted(-stretch.offset).clippedTo(stretch.whole());
    for (Index i = owned.begin; i <= owned.end; ++i) {
        curve.timesS.push_back(stretch.timeS(i));
        curve.values.push_back(i < owned.end ? values[i] : missingValue);
    }
}

void showLevel(const Job& job, const Stretch& stretch, const std::string& name, int row, double level) {
    if (job.inner)
        showCurve(job, stretch, name, row, std::vector<double>(stretch.length(), level));
}

void showDerivatives(const Job& job, const Stretch& stretch, int row, double sigmaSeconds) {
    if (!job.inner)
        return;
    std::vector<double> values = smoothed(stretch.values, sigmaSeconds * stretch.rateHz);
    for (const char* name : {"first derivative", "second derivative"}) {
        values = derivative(values);
        for (double& value : values)
            value *= stretch.rateHz;
        showCurve(job, stretch, name, row++, values);
    }
}

} // namespace plethora
