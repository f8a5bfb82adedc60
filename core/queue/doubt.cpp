#include "core/queue/doubt.h"

#include "core/base/parallel.h"
#include "core/edits/checked_time.h"
#include "core/edits/span_edits.h"
#include "core/queue/doubt_rules.h"
#include "core/signal/descriptive.h"

#include <tuple>

namespace plethora {

namespace {

constexpr double excerptSeconds = 600;
constexpr double excerptMarginSeconds = 20;
/// A doubt reaches this far beyond its first and last suspect: about half a beat.
constexpr double doubtMarginSeconds = 0.35;
/// A lesser suspect counts where it lies within a doubt, but does not widen one.
constexpr double leastNotableRisk = 0.05;
/// The pulses of this much time can still be told apart on the trace.
constexpr double longestEpisodeSeconds = 60;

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

/// Calls `work` on all cores, for each part of the span with an excerpt around it, and joins the results in order.
template <typename Result, typename Work>
std::vector<Result> overExcerpts(const Layer& layer, const Evidence& evidence, Span span, Work work) {
    const Channel& signal = evidence.signal();
    const Index offset = evidence.model ? usualOffset(layer.beats, evidence.model->beats, signal) : 0;
    span = span.clippedTo(signal.whole());
    const Index step = signal.samples(excerptSeconds);
    std::vector<std::vector<Result>> parts((span.length() + step - 1) / step);
    parallelFor(std::ssize(parts), [&](Index number) {
        const Span part = Span{0, step}.shifted(span.begin + number * step).clippedTo(span);
        const Span wide = part.widened(signal.samples(excerptMarginSeconds)).clippedTo(signal.whole());
        Excerpt excerpt{evidence, wide, layer.beats.slice(layer.beats.indicesIn(wide)), {}, offset};
        for (const Beat& beat : excerpt.beats)
            excerpt.marks.push_back(beat.anchor());
        parts[number] = work(excerpt, part);
    });
    std::vector<Result> all;
    for (std::vector<Result>& part : parts)
        std::ranges::move(part, std::back_inserter(all));
    return all;
}

std::vector<Suspect> suspectsIn(const Excerpt& excerpt, const Layer& layer, PointScope points) {
    std::vector<Suspect> suspects;
    if (const std::optional<Layer>& model = excerpt.evidence.model) {
        addMiscounts(excerpt, *model, suspects);
        addMarksOffTheirPeaks(excerpt, *model, suspects);
    } else {
        addSignalSuspects(excerpt, suspects);
    }
    if (points == PointScope::All)
        addStrayPoints(excerpt, suspects);
    if (excerpt.offset != 0 && excerpt.span.contains(layer.beats[0].anchor()))
        suspects.push_back(
            {layer.beats[0].anchor(), 1, {ReasonKind::Offset, 1000 * excerpt.signal().seconds(excerpt.offset)}});
    std::ranges::stable_sort(suspects, {}, &Suspect::position);
    return suspects;
}

std::span<const Suspect> suspectsWithin(std::span<const Suspect> suspects, Span span) {
    return {std::ranges::lower_bound(suspects, span.begin, {}, &Suspect::position),
            std::ranges::lower_bound(suspects, span.end, {}, &Suspect::position)};
}

/// Of the spans of at most this length that hold the seed, the one whose notable suspects weigh most.
Span heaviestSpan(std::span<const Suspect> near, Index seed, Index longest) {
    Span best{seed, seed + 1};
    double most = 0;
    for (auto first = near.begin(); first != near.end() && first->position <= seed; ++first) {
        Span span;
        double sum = 0;
        for (auto next = first; next != near.end() && next->position < first->position + longest; ++next) {
            if (next->probability >= leastNotableRisk) {
                span = span.joinedWith({next->position, next->position + 1});
                sum += next->probability;
            }
        }
        if (span.contains(seed) && sum > most) {
            most = sum;
            best = span;
        }
    }
    return best;
}

Doubt doubtOf(Span span, std::span<const Suspect> suspects) {
    std::vector<Suspect> ranked(suspects.begin(), suspects.end());
    std::ranges::stable_sort(ranked, std::greater(), &Suspect::probability);
    Doubt doubt{span};
    for (const Suspect& suspect : ranked) {
        doubt.expectedErrors += suspect.probability;
        const bool isNew = std::ranges::count(doubt.reasons, suspect.reason.kind, &Reason::kind) == 0;
        if (isNew && suspect.probability >= leastNotableRisk)
            doubt.reasons.push_back(suspect.reason);
        if (suspect.probability > 0.5)
            doubt.fix.add(suspect.fix);
    }
    doubt.isFixLikelier = !doubt.fix.empty();
    if (doubt.fix.empty())
        doubt.fix = ranked.front().fix;
    return doubt;
}

/// The worst suspect that is left takes with it those that fit into one tile with it. No doubt reaches into
/// `closed`.
std::vector<Doubt> gather(const std::vector<Suspect>& suspects, const SpanSet& closed, const Channel& signal) {
    const Index margin = signal.samples(doubtMarginSeconds);
    const Index longest = std::max<Index>(1, signal.samples(tileSeconds) - 3 * margin);
    std::vector<const Suspect*> seeds;
    for (const Suspect& suspect : suspects)
        if (suspect.probability >= leastNotableRisk && signal.whole().contains(suspect.position) &&
            !closed.contains(suspect.position))
            seeds.push_back(&suspect);
    std::ranges::stable_sort(seeds, std::greater(), &Suspect::probability);
    std::map<Index, Span> taken; // by their ends
    std::vector<Doubt> doubts;
    for (const Suspect* seed : seeds) {
        const Index position = seed->position;
        const auto next = taken.upper_bound(position);
        if (next != taken.end() && next->second.contains(position))
            continue;
        const Span untaken{next == taken.begin() ? 0 : std::prev(next)->first,
                           next == taken.end() ? signal.length() : next->second.begin};
        const std::vector<Span> free =
            closed.complementIn(Span{position, position + 1}.widened(longest).clippedTo(untaken));
        const Span room = *std::ranges::upper_bound(free, position, {}, &Span::end);
        const Span span =
            heaviestSpan(suspectsWithin(suspects, room), position, longest).widened(margin).clippedTo(room);
        taken.emplace(span.end, span);
        doubts.push_back(doubtOf(span, suspectsWithin(suspects, span)));
    }
    return doubts;
}

/// Brief artifacts of one kind that keep coming back, as clipping does with each breath, are judged together. Any
/// other stands alone. `artifacts` are in order, and do not overlap.
std::vector<Span> episodesOf(const std::vector<Artifact>& artifacts, const Channel& signal) {
    const auto isBrief = [&](const Artifact& artifact) {
        return signal.seconds(artifact.span.length()) < tileSeconds;
    };
    std::vector<Span> episodes;
    const Artifact* last = nullptr;
    for (const Artifact& artifact : artifacts) {
        if (last && isBrief(*last) && isBrief(artifact) && last->label == artifact.label &&
            signal.seconds(artifact.span.end - episodes.back().begin) < longestEpisodeSeconds)
            episodes.back().end = artifact.span.end;
        else
            episodes.push_back(artifact.span);
        last = &artifact;
    }
    return episodes;
}

bool isWorse(const Doubt& a, const Doubt& b) {
    return std::tuple(-a.expectedErrors, -a.span.length(), a.span) <
           std::tuple(-b.expectedErrors, -b.span.length(), b.span);
}

} // namespace

std::vector<Doubt> findDoubts(const Layer& layer, const Evidence& evidence, Span span, PointScope points,
                              Progress* progress) {
    const std::vector<Artifact> proposals = openProposals(layer, evidence.quality.artifacts);
    const SpanSet closed = (SpanSet(spansOf(proposals)) - SpanSet(spansOf(layer.rejected))) |
                           setAsideTime(layer, evidence) | evidence.recording->gaps | checkedFor(layer, points) |
                           SpanSet(spansOf(layer.undecided));
    std::vector<Doubt> found = overExcerpts<Doubt>(layer, evidence, span, [&](const Excerpt& excerpt, Span part) {
        if (progress)
            progress->throwIfCancelled();
        std::vector<Doubt> doubts = gather(suspectsIn(excerpt, layer, points), closed, excerpt.signal());
        std::erase_if(doubts, [&](const Doubt& doubt) {
            return doubt.expectedErrors < leastExpectedErrors || !part.contains(doubt.span.middle());
        });
        return doubts;
    });
    for (const Span episode : episodesOf(evidence.quality.artifacts, evidence.signal())) {
        const auto at = [&](Index position) {
            return std::ranges::lower_bound(proposals, position, {},
                                            [](const Artifact& a) { return a.span.begin; });
        };
        if (span.contains(episode.middle()) && at(episode.begin) != at(episode.end))
            found.push_back(
                {episode, 0, {{ReasonKind::SetAside}}, {.artifacts = {at(episode.begin), at(episode.end)}}, true});
    }
    std::ranges::sort(found, isWorse);
    return found;
}

std::vector<ErrorRisk> errorRisks(const Layer& layer, const Evidence& evidence, Span span) {
    if (!evidence.model)
        return {};
    return overExcerpts<ErrorRisk>(layer, evidence, span,
                                   [&model = *evidence.model](const Excerpt& excerpt, Span part) {
                                       std::vector<Suspect> suspects;
                                       addMiscounts(excerpt, model, suspects);
                                       std::vector<ErrorRisk> risks;
                                       for (const Suspect& suspect : suspects)
                                           if (part.contains(suspect.position) &&
                                               !suspect.fix.empty()) // a heartbeat with no wave is no missed peak
                                               risks.push_back({suspect.position, suspect.probability});
                                       std::ranges::sort(risks, {}, &ErrorRisk::position);
                                       return risks;
                                   });
}

double expectedErrorsOutside(std::span<const ErrorRisk> risks, const SpanSet& leftOut) {
    double sum = 0;
    auto next = leftOut.spans().begin();
    for (const ErrorRisk& risk : risks) {
        while (next != leftOut.spans().end() && next->end <= risk.position)
            ++next;
        if (next == leftOut.spans().end() || !next->contains(risk.position))
            sum += risk.probability;
    }
    return sum;
}

} // namespace plethora
