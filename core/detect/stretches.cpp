#include "core/detect/stretches.h"

#include "core/signal/dead_spans.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

constexpr double longestBridgeSeconds = 0.12;
constexpr double spikeReachSeconds = 8;

/// Bridges the brief spikes, and blanks the others and the flat lines. Returns all that it found.
std::vector<Interval> repair(std::vector<double>& values, Index offset, double rateHz) {
    std::vector<Interval> faults;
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
                    std::vector<Interval>* faults) {
    const Channel& signal = job.signal;
    const Index margin = signal.samples(marginSeconds + spikeReachSeconds);
    const Index chunkLength = std::max<Index>(1 << 17, 8 * margin);
    const Index fewestSamples = std::max<Index>(4, signal.samples(0.25));
    for (Index begin = job.span.begin; begin < job.span.end; begin += chunkLength) {
        job.progress.report(static_cast<double>(begin - job.span.begin) / static_cast<double>(job.span.length()));
        const Span chunk = Span{begin, begin + chunkLength}.clippedTo(job.span);
        const Span window = chunk.widened(margin).clippedTo(signal.whole());
        std::vector<double> values = signal.read(window);
        for (const Interval& fault : repair(values, window.begin, signal.rateHz))
            if (faults && fault.span.overlaps(chunk))
                faults->push_back({fault.span.clippedTo(chunk), fault.label});
        for (auto first = values.begin(); first != values.end();) {
            const auto last = std::find_if(first, values.end(), [](double value) { return std::isnan(value); });
            const Span placed = Span{first - values.begin(), last - values.begin()}.shifted(window.begin);
            if (placed.length() >= fewestSamples && placed.overlaps(chunk))
                visit({std::span(first, last), placed.begin, signal.rateHz, placed.clippedTo(chunk)});
            first = std::find_if(last, values.end(), [](double value) { return !std::isnan(value); });
        }
    }
    job.progress.report(1);
}

void keepOwnedBeats(const Stretch& stretch, const std::vector<Beat>& beats, std::vector<Beat>& found) {
    for (const Beat& given : beats) {
        Beat beat = shifted(given, stretch.offset);
        const Index anchor = beat.anchor();
        if (!stretch.owned.contains(anchor) || (!found.empty() && anchor <= found.back().anchor()))
            continue;
        // Lesser points that reach into a neighbour give way.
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
                     std::vector<Beat> (*detect)(const Job&, const Stretch&)) {
    Findings findings;
    forEachStretch(job, marginSeconds,
                   [&](const Stretch& stretch) { keepOwnedBeats(stretch, detect(job, stretch), findings.beats); });
    return findings;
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
