#include "core/detect/stretches.h"

namespace plethora {

std::vector<Span> Stretch::blocks(Index blockLength) const {
    blockLength = std::max<Index>(blockLength, 1);
    std::vector<Span> result;
    for (Index begin = -(offset % blockLength); begin < length(); begin += blockLength)
        result.push_back(Span{begin, begin + blockLength}.clippedTo(whole()));
    return result;
}

std::vector<Span> liveRuns(std::span<const double> values, double rateHz) {
    const Index count = std::ssize(values);
    const Index flatLength = std::max<Index>(2, std::llround(flatLineSeconds * rateHz));
    std::vector<Span> runs;
    Index runBegin = 0;
    for (Index i = 0; i < count;) {
        Index next = i + 1;
        while (next < count && values[next] == values[i])
            ++next;
        if (std::isnan(values[i]) || next - i >= flatLength) {
            if (i > runBegin)
                runs.push_back({runBegin, i});
            runBegin = next;
        }
        i = next;
    }
    if (runBegin < count)
        runs.push_back({runBegin, count});
    return runs;
}

void forEachStretch(const Job& job, double marginSeconds, const std::function<void(const Stretch&)>& visit) {
    const Channel& signal = job.signal;
    const Index margin = signal.samples(marginSeconds);
    const Index chunkLength = std::max<Index>(1 << 17, 8 * margin);
    constexpr Index fewestSamples = 4;
    for (Index begin = job.span.begin; begin < job.span.end; begin += chunkLength) {
        job.progress.report(static_cast<double>(begin - job.span.begin) / static_cast<double>(job.span.length()));
        const Span chunk = Span{begin, begin + chunkLength}.clippedTo(job.span);
        const Span window = chunk.widened(margin).clippedTo(signal.whole());
        const std::vector<double> values = signal.read(window);
        for (const Span run : liveRuns(values, signal.rateHz)) {
            const Span placed = run.shifted(window.begin);
            if (run.length() >= fewestSamples && placed.overlaps(chunk))
                visit({std::span(values).subspan(run.begin, run.length()), placed.begin, signal.rateHz,
                       placed.clippedTo(chunk)});
        }
    }
    job.progress.report(1);
}

void keepOwnedBeats(const Stretch& stretch, const std::vector<Beat>& beats, std::vector<Beat>& found) {
    for (Beat beat : beats) {
        for (Point& point : beat.points)
            point = Point(point.position() + stretch.offset, point.state(), point.origin());
        const Index anchor = beat.anchor();
        if (!stretch.owned.contains(anchor) || (!found.empty() && anchor <= found.back().anchor()))
            continue;
        // Where the two sides of a seam saw things differently, points that overlap across it give way.
        if (!found.empty()) {
            for (Point& point : found.back().points)
                if (point.position() >= anchor)
                    point = {};
            for (Point& point : beat.points)
                if (point.placed() && point.position() < found.back().extent().end)
                    point = {};
        }
        found.push_back(beat);
    }
}

Findings detectBeats(const Job& job, double marginSeconds,
                     const std::function<std::vector<Beat>(const Stretch&)>& detect) {
    Findings findings;
    forEachStretch(job, marginSeconds,
                   [&](const Stretch& stretch) { keepOwnedBeats(stretch, detect(stretch), findings.beats); });
    return findings;
}

} // namespace plethora
