#include "core/stats/agreement.h"
#include "core/stats/covered_time.h"

namespace plethora {
namespace {

std::optional<double> ratio(Index part, Index whole) {
    return whole > 0 ? std::optional(static_cast<double>(part) / static_cast<double>(whole)) : std::nullopt;
}

} // namespace

std::optional<double> Counts::sensitivity() const {
    return ratio(tp, tp + fn);
}

std::optional<double> Counts::ppv() const {
    return ratio(tp, tp + fp);
}

std::optional<double> Counts::f1() const {
    return ratio(2 * tp, 2 * tp + fp + fn);
}

Counts countsOf(const Pairs& pairs) {
    return {std::ssize(pairs.pairs), std::ssize(pairs.falsePositives), std::ssize(pairs.falseNegatives)};
}

Agreement compareLayers(const Layer& reference, const Layer& test, const Channel& signal, const SpanSet& gaps,
                        const CompareOptions& options) {
    const Pairing pairing(reference, test, signal, gaps, options);
    const Pairs pairs = pairing.within(options.toleranceMs);
    return {reference.name,
            test.name,
            options,
            countsOf(pairs),
            pairs.falsePositives,
            pairs.missedPlaces,
            signal.seconds(pairing.leftOut().all().totalLength()),
            pairing.lagMs(),
            signal.seconds(pairing.leftOut().unchecked.totalLength())};
}

bool followEdit(Agreement& agreement, LayerPair before, LayerPair after, Span edited, const Channel& signal,
                const SpanSet& gaps) {
    const CompareOptions& options = agreement.options;
    if (options.aligns() || options.preset != Preset::None || options.checkedOnly || options.toleranceMs > 200 ||
        signal.seconds(edited.length()) > 60)
        return false;
    // The excerpt below has no rater, and so holds only while all the time around the edit is covered.
    const auto covers = [&](const Layer& layer) {
        const Span near = edited.widened(signal.samples(20)).clippedTo(signal.whole());
        const Span wider = near.widened(signal.samples(15));
        const Layer part{.source = layer.source,
                         .beats = BeatList(layer.beats.slice(layer.beats.indicesIn(wider)))};
        return coveredTime(part, options.point, signal).complementIn(near).empty();
    };
    if (options.coveredOnly &&
        !(covers(before.first) && covers(before.second) && covers(after.first) && covers(after.second)))
        return false;
    // Both are matched on the same excerpt, so what its edges do to them cancels out.
    const Span excerpt = edited.widened(signal.samples(20));
    const auto around = [&](LayerPair layers) {
        const auto cut = [&](const Layer& layer) {
            return Layer{.beats = BeatList(layer.beats.slice(layer.beats.indicesIn(excerpt)))};
        };
        Layer reference = cut(layers.first);
        reference.artifacts = layers.first.artifacts;
        return compareLayers(reference, cut(layers.second), signal, gaps, options);
    };
    const Agreement was = around(before);
    const Agreement is = around(after);

    const Span near = edited.widened(signal.samples(10));
    const auto within = [near](auto& places) {
        return std::ranges::subrange(std::ranges::lower_bound(places, near.begin),
                                     std::ranges::lower_bound(places, near.end));
    };
    constexpr std::array lists{&Agreement::falsePositives, &Agreement::falseNegatives};
    for (const auto list : lists) {
        const auto old = within(was.*list);
        const auto now = within(is.*list);
        if (!std::ranges::equal(old, within(agreement.*list)) ||
            !std::equal((was.*list).begin(), old.begin(), (is.*list).begin(), now.begin()) ||
            !std::equal(old.end(), (was.*list).end(), now.end(), (is.*list).end()))
            return false;
    }
    for (const auto list : lists) {
        const auto old = within(agreement.*list);
        const auto now = within(is.*list);
        if (!std::ranges::equal(old, now))
            (agreement.*list).insert((agreement.*list).erase(old.begin(), old.end()), now.begin(), now.end());
    }
    agreement.counts = {agreement.counts.tp + is.counts.tp - was.counts.tp, std::ssize(agreement.falsePositives),
                        std::ssize(agreement.falseNegatives)};
    agreement.leftOutSeconds = is.leftOutSeconds + agreement.uncoveredSeconds;
    return true;
}

} // namespace plethora
