#include "core/queue/doubt_rules.h"

#include "core/edits/snap.h"
#include "core/signal/descriptive.h"
#include "core/signal/envelope.h"
#include "core/stats/matching.h"
#include "core/text/text.h"

namespace plethora {
namespace {

using enum PointKind;

constexpr double sameBeatSeconds = 0.15;

/// From 0 at `from` to 1 at `to`.
double ramp(double value, double from, double to) {
    return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

/// A detector's beat, with only the kinds of point that the layer's own beats have there.
Beat suggested(const Excerpt& excerpt, Beat beat) {
    const auto near = std::ranges::lower_bound(excerpt.marks, beat.anchor()) - excerpt.marks.begin();
    const Beat model = excerpt.beats.empty() ? beat : excerpt.beats[std::min(near, std::ssize(excerpt.beats) - 1)];
    if (excerpt.offset != 0) {
        Beat bare;
        bare[model[Peak].placed() ? Peak : Onset] = {beat.anchor() + excerpt.offset, PointState::Observed,
                                                     Origin::Algorithm};
        return bare;
    }
    for (const PointKind kind : {Onset, Notch, Diastolic})
        if (!model[kind].marked())
            beat[kind] = {};
    return beat;
}

/// How far a mark lies below another place, as a share of the pulse's height.
double deficit(const Excerpt& excerpt, Index mark, Index top) {
    Range range;
    const Span beat = excerpt.around(top);
    for (Index position = beat.begin; position < beat.end; ++position)
        range.add(excerpt.at(position));
    const double share = (excerpt.at(top) - excerpt.at(mark)) / range.height();
    return std::isfinite(share) ? share : 0;
}

/// On a flat or double top, a mark may be far from the detectors' and as good; so its depth counts too.
void addIfOffPeak(const Excerpt& excerpt, std::size_t i, const Beat& better, double support,
                  std::vector<Doubt>& doubts) {
    const Index distance = excerpt.marks[i] - better.anchor();
    const double far = ramp(excerpt.signal.seconds(std::abs(distance) - 1), 0.025, 0.075);
    if (far == 0)
        return;
    const double depth =
        excerpt.offset != 0 ? 1 : ramp(deficit(excerpt, excerpt.marks[i], better.anchor()), 0, 0.1);
    Fix fix{.placed = {better}};
    if (excerpt.signal.seconds(std::abs(distance)) > 0.09)
        fix.deleted = {excerpt.marks[i]};
    doubts.push_back({excerpt.around(excerpt.marks[i] - distance / 2),
                      far * support * (0.55 + 0.35 * depth),
                      {{ReasonKind::OffPeak, 1000 * excerpt.signal.seconds(distance)}},
                      fix});
}

/// With no detector to ask, the peak is the highest sample nearby.
void addMarksOffTheTop(const Excerpt& excerpt, std::vector<Doubt>& doubts) {
    const Index reach = excerpt.signal.samples(sameBeatSeconds);
    for (std::size_t i = 0; i < excerpt.marks.size(); ++i) {
        Index top = excerpt.marks[i];
        for (Index position = excerpt.marks[i] - reach; position <= excerpt.marks[i] + reach; ++position)
            top = excerpt.at(position) > excerpt.at(top) ? position : top;
        if (excerpt.beats[i][Peak].placed() && std::abs(top - excerpt.marks[i]) < reach &&
            deficit(excerpt, excerpt.marks[i], top) > 0.03)
            addIfOffPeak(excerpt, i, beatWithPeak(top, Origin::Algorithm), 1, doubts);
    }
}

/// The share by which the interval across a position exceeds the usual one, leaving out a mark that stands there.
double holeAt(const Excerpt& excerpt, Index position) {
    const auto before = std::ranges::lower_bound(excerpt.marks, position);
    const auto after = std::ranges::upper_bound(excerpt.marks, position);
    if (before == excerpt.marks.begin() || after == excerpt.marks.end())
        return 0.5;
    return static_cast<double>(*after - before[-1]) / excerpt.cycleNear(position) - 1;
}

} // namespace

double Excerpt::cycleNear(Index position) const {
    const auto index = std::ranges::lower_bound(marks, position) - marks.begin();
    return cycles.empty() ? 0.8 * signal.rateHz : cycles[std::min(index, std::ssize(cycles) - 1)];
}

Span Excerpt::around(Index position) const {
    const Index half = signal.samples(std::clamp(cycleNear(position) / signal.rateHz / 2, 0.2, 0.5));
    return Span{position, position + 1}.widened(half).clippedTo(signal.whole());
}

void addDisagreements(const Excerpt& excerpt, std::vector<Doubt>& doubts) {
    if (excerpt.detectors.empty()) {
        addMarksOffTheTop(excerpt, doubts);
        return;
    }
    std::vector<std::vector<Index>> lists;
    std::vector<std::vector<Beat>> theirs;
    for (const Layer* detector : excerpt.detectors) {
        lists.emplace_back();
        for (const Beat& beat : theirs.emplace_back(detector->beats.slice(detector->beats.indicesIn(excerpt.span))))
            lists.back().push_back(beat.anchor() + excerpt.offset);
    }
    lists.push_back(excerpt.marks);
    // The first detector has a vote more than each other.
    const auto weight = [](std::size_t k) { return k == 0 ? 2.0 : 1.0; };
    const double total = static_cast<double>(excerpt.detectors.size()) + 1;
    for (const std::vector<Index>& group : matchAcross(lists, excerpt.signal.samples(sameBeatSeconds))) {
        const Index own = group.back();
        double share = 0;
        double apart = 0; // of the detectors whose peak is not at the mark
        const Beat* lead = nullptr;
        std::vector<std::string> dissenters;
        for (std::size_t k = 0; k < theirs.size(); ++k) {
            if ((group[k] >= 0) != (own >= 0))
                dissenters.push_back(excerpt.detectors[k]->name);
            if (group[k] < 0)
                continue;
            share += weight(k) / total;
            lead = lead ? lead : &theirs[k][group[k]];
            if (own >= 0 && excerpt.signal.seconds(std::abs(lists[k][group[k]] - excerpt.marks[own])) > 0.025)
                apart += weight(k) / total;
        }
        if (own >= 0 && lead && apart > 0)
            addIfOffPeak(excerpt, own, suggested(excerpt, *lead), apart, doubts);
        if (dissenters.empty())
            continue;
        const double against = own >= 0 ? 1 - share : share;
        const Index position = own >= 0 || !lead ? excerpt.marks[own] : lead->anchor() + excerpt.offset;
        const double needed = ramp(holeAt(excerpt, position), 0.3, 0.7); // does the rhythm want a beat here?
        const double score = against * (0.6 + 0.25 * against + 0.15 * (own >= 0 ? 1 - needed : needed));
        Fix fix;
        if (against >= 0.5 && own >= 0)
            fix.deleted = {position};
        else if (against >= 0.5 && lead)
            fix.placed = {suggested(excerpt, *lead)};
        doubts.push_back({excerpt.around(position),
                          score,
                          {{own >= 0 ? ReasonKind::ExtraBeat : ReasonKind::MissedBeat, 0, dissenters}},
                          fix});
    }
}

void addOddIntervals(const Excerpt& excerpt, std::vector<Doubt>& doubts) {
    // Where detectors see the same beats, an odd interval is more often the heart's doing than the layer's.
    const double trust = excerpt.detectors.empty() ? 0.8 : 0.2;
    for (std::size_t i = 1; i < excerpt.marks.size(); ++i) {
        const Span interval{excerpt.marks[i - 1], excerpt.marks[i]};
        const double ratio = static_cast<double>(interval.length()) / excerpt.cycles[i];
        if (ratio > 1.5 && !excerpt.gaps.overlaps(interval)) {
            const Placement top =
                snapPoint(excerpt.signal, Peak, interval.middle(), interval.widened(-interval.length() / 4));
            const bool fills = top.snapped && ratio < 2.5 && excerpt.detectors.empty();
            doubts.push_back({excerpt.around(interval.middle()),
                              trust * ramp(ratio, 1.3, 1.9),
                              {{ratio < 2.5 ? ReasonKind::LongInterval : ReasonKind::Pause,
                                excerpt.signal.seconds(interval.length())}},
                              fills ? Fix{.placed = {beatWithPeak(top.position, Origin::Algorithm)}} : Fix()});
        }
        // A beat is one too many if the rhythm is regular without it.
        if (const double hole = holeAt(excerpt, excerpt.marks[i]); hole < 0.35) {
            const bool isLower = excerpt.at(excerpt.marks[i]) <=
                                 std::min(excerpt.at(excerpt.marks[i - 1]), excerpt.at(excerpt.marks[i + 1]));
            doubts.push_back({excerpt.around(excerpt.marks[i]),
                              trust * ramp(hole, 0.5, 0.1) * (isLower ? 1 : 0.8),
                              {{ReasonKind::ShortInterval}},
                              excerpt.detectors.empty() && isLower ? Fix{{excerpt.marks[i]}} : Fix()});
        }
    }
}

void addOddShapes(const Excerpt& excerpt, std::vector<Doubt>& doubts) {
    constexpr int points = 16;
    constexpr Index reach = 4;
    using Shape = std::array<double, points>;
    const Index count = std::ssize(excerpt.marks);
    std::vector<Shape> shapes(count);
    for (Index i = 0; i < count; ++i) {
        for (int k = 0; k < points; ++k)
            shapes[i].at(k) =
                excerpt.at(excerpt.marks[i] + std::llround(excerpt.cycles[i] * (0.8 * k / points - 0.3)));
        const double centre = mean(shapes[i]);
        const double size = standardDeviation(shapes[i]);
        for (double& value : shapes[i])
            value = size > 0 ? (value - centre) / size : 0;
    }
    for (Index i = 0; i < count && count > reach; ++i) {
        Shape usual{};
        for (Index j = std::max<Index>(0, i - reach); j < std::min(count, i + reach + 1); ++j)
            for (int k = 0; k < points && j != i; ++k)
                usual.at(k) += shapes[j].at(k);
        const double likeness = correlation(shapes[i], usual);
        if (likeness < 0.7 && shapes[i] != Shape{})
            doubts.push_back({excerpt.around(excerpt.marks[i]),
                              (excerpt.detectors.empty() ? 0.5 : 0.25) * ramp(likeness, 0.8, 0),
                              {{ReasonKind::OddShape, likeness}}});
    }
}

void addStrayNotches(const Excerpt& excerpt, std::vector<Doubt>& doubts) {
    std::vector<const Beat*> beats;
    std::vector<double> delays;
    for (const Beat& beat : excerpt.beats) {
        if (beat[Peak].placed() && beat[Notch].placed()) {
            beats.push_back(&beat);
            delays.push_back(static_cast<double>(beat[Notch].position() - beat[Peak].position()));
        }
    }
    constexpr Index reach = 5;
    for (Index i = 0; i < std::ssize(beats) && std::ssize(beats) > reach; ++i) {
        std::vector<double> near(delays.begin() + std::max<Index>(0, i - reach),
                                 delays.begin() + std::min(std::ssize(delays), i + reach + 1));
        const double usual = median(near);
        const double stray = std::abs(delays[i] - usual) / excerpt.signal.rateHz;
        if (stray < 0.05)
            continue;
        for (double& delay : near)
            delay = std::abs(delay - usual) / excerpt.signal.rateHz;
        if (stray < 5 * median(near)) // among notches that all wander, none stands out
            continue;
        const Index peak = beats[i]->anchor();
        const Index expected = peak + std::llround(usual);
        const Placement place =
            snapPoint(excerpt.signal, Notch, expected, {peak + 1, expected + std::llround(usual / 2) + 1});
        Beat better;
        better[Notch] = {place.position, place.state, Origin::Algorithm};
        const Index notch = (*beats[i])[Notch].position();
        doubts.push_back({excerpt.around((peak + notch) / 2),
                          0.15 + 0.35 * ramp(stray, 0.05, 0.12),
                          {{ReasonKind::StrayNotch, 1000 * excerpt.signal.seconds(notch - expected)}},
                          place.snapped && std::abs(place.position - expected) < std::abs(notch - expected) / 2
                              ? Fix{.placed = {better}}
                              : Fix()});
    }
}

} // namespace plethora
