#include "core/review/spot_check.h"

#include "core/edits/checked_time.h"
#include "core/stats/confidence.h"

#include <set>

namespace plethora {

namespace {

/// The finaliser of SplitMix64 (Steele, Lea and Flood 2014): each input bit reaches every output bit.
std::uint64_t mixed(std::uint64_t value) {
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
}

/// The numbers of the windows that reach into a set, ascending.
std::vector<Index> windowsIn(const SpanSet& set, Index length) {
    std::vector<Index> numbers;
    for (const Span span : set.spans())
        for (Index number = span.begin / length; number * length < span.end; ++number)
            if (numbers.empty() || numbers.back() != number)
                numbers.push_back(number);
    return numbers;
}

/// The windows whose points differ from what they were at their verdict; for one with no verdict, at the first.
std::set<Index> editedWindows(const Layer& layer, const Log& log, PointScope points, Index length) {
    std::map<Index, Index> judgedAt; // the entry of each window's verdict
    Index first = std::numeric_limits<Index>::max();
    for (const auto& entry : log) {
        for (const Record& record : entry->change.addedRecords) {
            if (kindOf(record) == RecordKind::SpotCheck && entry->layer == layer.name && layer.has(record)) {
                judgedAt[spanOf(record).begin / length] = entry->number;
                first = std::min(first, entry->number);
            }
        }
    }
    std::map<std::pair<Index, PointKind>, int> balance; // an undo brings it back to 0
    const auto count = [&](const LogEntry& entry, const Beat& beat, int sign) {
        for (const PointKind kind : pointKinds) {
            const auto judged = judgedAt.find(beat[kind].position() / length);
            const bool counts = beat[kind].placed() && (points == PointScope::All || kind == PointKind::Peak);
            if (counts && (judged == judgedAt.end() || entry.number > judged->second))
                balance[{beat[kind].position(), kind}] += sign;
        }
    };
    for (const auto& entry : log) {
        if (entry->number <= first || entry->layer != layer.name)
            continue;
        for (const Beat& beat : entry->change.removedBeats)
            count(*entry, beat, -1);
        for (const Beat& beat : entry->change.addedBeats)
            count(*entry, beat, 1);
    }
    std::set<Index> edited;
    for (const auto& [point, sum] : balance)
        if (sum != 0)
            edited.insert(point.first / length);
    return edited;
}

double shareOfWindows(Index part, Index whole) {
    return static_cast<double>(part) / static_cast<double>(std::max<Index>(1, whole));
}

} // namespace

std::optional<double> SpotSample::sampleBound() const {
    if (windows == 0)
        return std::nullopt;
    return std::min(1.0, anytimeUpperLimit(wrong, windows, 1 - spotConfidence) +
                             shareOfWindows(editedUnseen, keptWindows));
}

std::optional<double> SpotSample::bound() const {
    if (keptWindows == 0 || (windows == 0 && uncheckedWindows > 0))
        return std::nullopt;
    return std::min(sampleBound().value_or(1), shareOfWindows(uncheckedWindows, keptWindows));
}

std::optional<Index> SpotSample::windowsNeeded(double target, double expectedShare) const {
    constexpr double weightOfExpectation = 50; // in windows
    return windowsNeededAt(target, (static_cast<double>(wrong) + weightOfExpectation * expectedShare) /
                                       (static_cast<double>(windows) + weightOfExpectation));
}

std::optional<Index> SpotSample::windowsNeededAt(double target, double share) const {
    constexpr Index mostWindows = 3000; // about an hour's work
    SpotSample later{.editedUnseen = editedUnseen, .keptWindows = keptWindows};
    for (Index more = 0; more <= std::min(mostWindows, std::ssize(next)); more += 1 + more / 100) {
        const Index errors = std::llround(share * static_cast<double>(more));
        later.windows = windows + more;
        later.wrong = wrong + errors;
        later.uncheckedWindows = uncheckedWindows - more; // the rater mends what is found
        if (later.bound().value_or(1) <= target)
            return later.windows;
    }
    return std::nullopt;
}

unsigned spotSeedOf(const Layer& layer, unsigned chosen) {
    return layer.spotChecks.empty() ? chosen : layer.spotChecks.front().seed;
}

SpotSample spotSampleOf(const Layer& layer, const Channel& signal, const SpanSet& gaps, const Log& log,
                        PointScope points, unsigned seed) {
    const Index length = std::max<Index>(1, signal.samples(spotSeconds));
    const auto windowOf = [&](Index number) {
        return Span{0, length}.shifted(number * length).clippedTo(signal.whole());
    };
    const SpanSet kept = SpanSet({signal.whole()}) - gaps - SpanSet(layer.artifactSpans());
    const std::vector<Index> unchecked = windowsIn(kept - checkedFor(layer, points), length);
    const std::set<Index> edited = editedWindows(layer, log, points, length);

    SpotSample sample{.keptWindows = std::ssize(windowsIn(kept, length)),
                      .uncheckedWindows = std::ssize(unchecked)};
    std::set<Index> wrong;
    std::vector<Index> right;
    for (const SpotCheck& spot : layer.spotChecks) {
        const Index number = spot.span.begin / length;
        const bool stands = spot.span == windowOf(number) && includes(spot.points, points) &&
                            kept.overlaps(spot.span) && !std::ranges::binary_search(unchecked, number);
        if (!spot.wasRight || edited.contains(number))
            wrong.insert(number);
        else if (stands)
            right.push_back(number);
    }
    const auto rankOf = [start = mixed(spotSeedOf(layer, seed))](Index number) {
        return mixed(start + 0x9E3779B97F4A7C15 * static_cast<std::uint64_t>(number + 1));
    };
    std::vector<std::pair<std::uint64_t, Index>> open;
    for (const Index number : unchecked) {
        if (!wrong.contains(number)) {
            open.emplace_back(rankOf(number), number);
            sample.editedUnseen += edited.contains(number) ? 1 : 0;
        } else {
            sample.stillWrong.push_back(windowOf(number));
        }
    }
    std::ranges::sort(open);
    for (const auto& entry : open)
        sample.next.push_back(windowOf(entry.second));
    sample.wrong = std::ssize(wrong);
    sample.windows = sample.wrong + std::ranges::count_if(right, [&](Index number) {
                         return !wrong.contains(number) && (open.empty() || rankOf(number) < open.front().first);
                     });
    sample.waiting = std::ranges::count_if(right, [&](Index number) { return !wrong.contains(number); }) -
                     (sample.windows - sample.wrong);
    return sample;
}

Change judgeSpot(const Layer& layer, Span window, SpotVerdict verdict, unsigned seed, PointScope points,
                 CheckMethod method) {
    Change change = verdict == SpotVerdict::Wrong ? markUnchecked(layer, SpanSet({window}), points)
                                                  : markChecked(layer, window, points, method);
    const bool wasRight = verdict == SpotVerdict::Right;
    change.edit = {EditCode::SpotCheck, {{"verdict", wasRight ? "right" : "wrong"}}};
    for (const SpotCheck& earlier : layer.spotChecks)
        if (earlier.span == window && earlier.wasRight)
            change.removedRecords.emplace_back(earlier);
    change.addedRecords.emplace_back(SpotCheck{window, wasRight, spotSeedOf(layer, seed), points});
    return change;
}

} // namespace plethora
