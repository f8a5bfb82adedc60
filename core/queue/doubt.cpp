#include "core/queue/doubt.h"

#include "core/base/parallel.h"
#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"
#include "core/labels/measures.h"
#include "core/queue/doubt_rules.h"
#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "core/text/text.h"

namespace plethora {
namespace {

constexpr double excerptSeconds = 600;
constexpr double marginSeconds = 20;
constexpr double longestDoubtSeconds = 10;
constexpr double leastScore = 0.1;

/// A detector may mark the upstroke, or be late by its filter. That is one fault, and not one in each beat.
Index usualOffset(const BeatList& beats, const BeatList& peaks, const Channel& signal) {
    std::vector<double> offsets;
    for (int probe = 0; probe < 101 && !beats.empty() && !peaks.empty(); ++probe) {
        const Index peak = peaks[peaks.size() * probe / 101].anchor();
        const Index next = beats.lowerBound(peak);
        const Index late = beats[std::min(next, beats.size() - 1)].anchor() - peak;
        const Index early = beats[std::max<Index>(next - 1, 0)].anchor() - peak;
        offsets.push_back(static_cast<double>(std::abs(late) < std::abs(early) ? late : early));
    }
    const double offset = median(offsets);
    const bool isSteady = quantile(offsets, 0.8) - quantile(offsets, 0.2) < std::abs(offset);
    return isSteady && std::abs(offset) > 0.04 * signal.rateHz && std::abs(offset) < 0.5 * signal.rateHz
               ? std::llround(offset)
               : 0;
}

Excerpt excerptOf(const Layer& layer, const OpenRecording& recording, Span span) {
    Excerpt excerpt{recording.signal(), recording.gaps, span, recording.signal().read(span),
                    layer.beats.slice(layer.beats.indicesIn(span))};
    std::vector<double> intervals;
    for (const Beat& beat : excerpt.beats) {
        if (!excerpt.marks.empty())
            intervals.push_back(static_cast<double>(beat.anchor() - excerpt.marks.back()));
        excerpt.marks.push_back(beat.anchor());
    }
    intervals.insert(intervals.begin(), intervals.empty() ? 0.8 * excerpt.signal.rateHz : intervals.front());
    excerpt.cycles = movingMedian(intervals, 6);
    return excerpt;
}

void addLowQuality(const Layer& layer, const Layer& quality, const Excerpt& excerpt, std::vector<Doubt>& doubts) {
    Layer near;
    std::ranges::copy_if(quality.artifacts, std::back_inserter(near.artifacts),
                         [&](const Artifact& interval) { return interval.span.overlaps(excerpt.span); });
    // Where the signal is spoilt, the detectors are no better than the layer.
    const SpanSet spoilt(near.artifactSpans());
    for (Doubt& doubt : doubts)
        doubt.score *= spoilt.contains(doubt.span.middle()) ? 0.75 : 1;
    const Index longest = excerpt.signal.samples(longestDoubtSeconds);
    for (const Artifact& proposal : near.artifacts.empty() ? near.artifacts : openProposals(layer, near))
        for (Index begin = proposal.span.begin; begin < proposal.span.end; begin += longest)
            doubts.push_back({Span{begin, begin + longest}.clippedTo(proposal.span),
                              proposal.label == "clipping" ? 0.12 : 0.22,
                              {{ReasonKind::LowQuality, 0, {proposal.label}}},
                              {.artifact = proposal}});
}

void absorb(Doubt& doubt, const Doubt& lesser, const Channel& signal) {
    for (const Reason& reason : lesser.reasons)
        if (std::ranges::count(doubt.reasons, reason.kind, &Reason::kind) == 0)
            doubt.reasons.push_back(reason);
    // A mark that is far from its beat shows as one beat too many and one too few.
    const Fix& other = lesser.fix;
    const bool complements =
        doubt.fix.deleted.empty() != other.deleted.empty() && doubt.fix.placed.empty() != other.placed.empty();
    if (complements && lesser.score > 0.4 &&
        signal.seconds(std::abs(doubt.span.middle() - lesser.span.middle())) < 0.5) {
        doubt.fix.deleted.insert(doubt.fix.deleted.end(), other.deleted.begin(), other.deleted.end());
        doubt.fix.placed.insert(doubt.fix.placed.end(), other.placed.begin(), other.placed.end());
    }
}

bool isWorse(const Doubt& a, const Doubt& b) {
    return a.score != b.score ? a.score > b.score : a.span < b.span;
}

/// Worst first, each takes what is free of its span; one whose middle is taken adds its reason to that doubt.
std::map<Index, Doubt> separate(std::vector<Doubt> doubts, const Channel& signal) {
    std::ranges::stable_sort(doubts, isWorse);
    std::map<Index, Doubt> byEnd;
    for (Doubt& doubt : doubts) {
        const Index middle = doubt.span.middle();
        const auto next = byEnd.upper_bound(middle);
        if (next != byEnd.end() && next->second.span.contains(middle)) {
            absorb(next->second, doubt, signal);
            continue;
        }
        doubt.span = doubt.span.clippedTo({next == byEnd.begin() ? 0 : std::prev(next)->first,
                                           next == byEnd.end() ? doubt.span.end : next->second.span.begin});
        byEnd.emplace(doubt.span.end, std::move(doubt));
    }
    return byEnd;
}

} // namespace

FixKind Fix::kind() const {
    if (artifact)
        return FixKind::SetAside;
    if (placed.empty())
        return deleted.empty() ? FixKind::None : FixKind::DeleteBeat;
    if (placed.front()[PointKind::Notch].position() == placed.front().anchor())
        return FixKind::MoveNotch;
    return deleted.empty() ? FixKind::PlacePeak : FixKind::MoveBeat;
}

std::vector<Doubt> findDoubts(const Layer& layer, const Evidence& evidence, Span span, Progress* progress) {
    const Channel& signal = evidence.recording->signal();
    std::vector<const Layer*> detectors;
    const Layer* quality = nullptr;
    for (const Layer& other : evidence.layers) {
        if (other.name == evidenceLayerNames.back())
            quality = &other;
        else if (other.source != layer.source)
            detectors.push_back(&other);
    }
    const Index offset = detectors.empty() ? 0 : usualOffset(layer.beats, detectors.front()->beats, signal);
    const SpanSet artifacts(layer.artifactSpans());

    span = span.clippedTo(signal.whole());
    const Index step = signal.samples(excerptSeconds);
    std::vector<std::vector<Doubt>> byExcerpt((span.length() + step - 1) / step);
    parallelFor(std::ssize(byExcerpt), [&](Index number) {
        if (progress)
            progress->throwIfCancelled();
        const Span part = Span{0, step}.shifted(span.begin + number * step).clippedTo(span);
        Excerpt excerpt = excerptOf(layer, *evidence.recording,
                                    part.widened(signal.samples(marginSeconds)).clippedTo(signal.whole()));
        excerpt.detectors = detectors;
        excerpt.offset = offset;
        std::vector<Doubt> doubts;
        for (const auto add : {addDisagreements, addOddIntervals, addOddShapes, addStrayNotches})
            add(excerpt, doubts);
        if (quality)
            addLowQuality(layer, *quality, excerpt, doubts);
        if (offset != 0 && excerpt.span.contains(layer.beats[0].anchor()))
            doubts.push_back({excerpt.around(layer.beats[0].anchor()),
                              1,
                              {{ReasonKind::Offset, 1000 * signal.seconds(offset)}}});
        std::erase_if(doubts, [&](const Doubt& doubt) {
            const Index middle = doubt.span.middle();
            return doubt.score < leastScore || artifacts.contains(middle) || isChecked(layer, middle) ||
                   excerpt.gaps.contains(middle);
        });
        for (auto& [end, doubt] : separate(std::move(doubts), signal))
            if (part.contains(doubt.span.middle()))
                byExcerpt[number].push_back(std::move(doubt));
    });
    std::vector<Doubt> found;
    for (std::vector<Doubt>& doubts : byExcerpt)
        std::ranges::move(doubts, std::back_inserter(found));
    std::ranges::sort(found, isWorse);
    return found;
}

Change applyFix(const Layer& layer, const Channel& signal, const Fix& fix) {
    if (fix.artifact)
        return decideProposal(*fix.artifact, true);
    Layer result;
    result.beats = layer.beats;
    Span touched;
    const auto apply = [&](const Change& change) {
        applyChange(result, change);
        touched = touched.joinedWith(change.extent());
    };
    for (const Index anchor : fix.deleted)
        apply(deleteBeats(result, {anchor, anchor + 1}));
    for (const Beat& beat : fix.placed) {
        for (const PointKind kind : {PointKind::Peak, PointKind::Onset, PointKind::Notch, PointKind::Diastolic}) {
            const Point point = beat[kind];
            const bool isMain = point.position() == beat.anchor();
            const Span own = result.beats.indicesTouching({beat.anchor(), beat.anchor() + 1});
            try {
                if (point.placed() && (isMain || own.empty() || !result.beats[own.begin][kind].marked()))
                    apply(placePoint(result, signal, kind, {point.position(), point.state()}));
            } catch (const EditRefused&) {
                if (isMain)
                    throw;
            }
        }
    }

    return beatChange({EditCode::Fix, {{"fix", nameOf(fix.kind())}}},
                      layer.beats.slice(layer.beats.indicesIn(touched)),
                      result.beats.slice(result.beats.indicesIn(touched)));
}

} // namespace plethora
