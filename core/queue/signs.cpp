#include "core/queue/signs.h"

#include "core/review/snap.h"
#include "core/signal/envelope.h"
#include "core/stats/descriptive.h"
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

std::string milliseconds(const Scene& scene, Index samples) {
    return fixedText(1000 * scene.signal.seconds(std::abs(samples)), 0) + " ms";
}

/// A witness's beat, with only the kinds of point that the layer's own beats have there.
Beat suggested(const Scene& scene, Beat beat) {
    const auto near = std::ranges::lower_bound(scene.marks, beat.anchor()) - scene.marks.begin();
    const Beat model = scene.beats.empty() ? beat : scene.beats[std::min(near, std::ssize(scene.beats) - 1)];
    if (scene.offset != 0) {
        Beat bare;
        bare[model[Peak].placed() ? Peak : Onset] = {beat.anchor() + scene.offset, PointState::Observed,
                                                     Origin::Algorithm};
        return bare;
    }
    for (const PointKind kind : {Onset, Notch, Diastolic})
        if (!model[kind].marked())
            beat[kind] = {};
    return beat;
}

/// How far a mark lies below another place, as a share of the pulse's height.
double deficit(const Scene& scene, Index mark, Index top) {
    Range range;
    const Span beat = scene.around(top);
    for (Index position = beat.begin; position < beat.end; ++position)
        range.add(scene.at(position));
    const double share = (scene.at(top) - scene.at(mark)) / range.height();
    return std::isfinite(share) ? share : 0;
}

/// On a flat or double top, a mark may be far from the detectors' and as good; so its depth counts too.
void addIfOffPeak(const Scene& scene, std::size_t i, const Beat& better, double support,
                  std::vector<Doubt>& doubts) {
    const Index distance = scene.marks[i] - better.anchor();
    const double far = ramp(scene.signal.seconds(std::abs(distance) - 1), 0.025, 0.075);
    if (far == 0)
        return;
    const double depth = scene.offset != 0 ? 1 : ramp(deficit(scene, scene.marks[i], better.anchor()), 0, 0.1);
    Fix fix{.placed = {better}};
    if (scene.signal.seconds(std::abs(distance)) > 0.09)
        fix.deleted = {scene.marks[i]};
    doubts.push_back(
        {scene.around(scene.marks[i] - distance / 2), far * support * (0.55 + 0.35 * depth),
         "A mark is off its peak, " + milliseconds(scene, distance) + (distance < 0 ? " early" : " late"), fix});
}

/// With no detector to ask, the peak is the highest sample nearby.
void addMarksOffTheTop(const Scene& scene, std::vector<Doubt>& doubts) {
    const Index reach = scene.signal.samples(sameBeatSeconds);
    for (std::size_t i = 0; i < scene.marks.size(); ++i) {
        Index top = scene.marks[i];
        for (Index position = scene.marks[i] - reach; position <= scene.marks[i] + reach; ++position)
            top = scene.at(position) > scene.at(top) ? position : top;
        if (scene.beats[i][Peak].placed() && std::abs(top - scene.marks[i]) < reach &&
            deficit(scene, scene.marks[i], top) > 0.03)
            addIfOffPeak(scene, i, beatWithPeak(top, Origin::Algorithm), 1, doubts);
    }
}

/// The share by which the interval across a position exceeds the usual one, leaving out a mark that stands there.
double holeAt(const Scene& scene, Index position) {
    const auto before = std::ranges::lower_bound(scene.marks, position);
    const auto after = std::ranges::upper_bound(scene.marks, position);
    if (before == scene.marks.begin() || after == scene.marks.end())
        return 0.5;
    return static_cast<double>(*after - before[-1]) / scene.cycleNear(position) - 1;
}

} // namespace

double Scene::cycleNear(Index position) const {
    const auto index = std::ranges::lower_bound(marks, position) - marks.begin();
    return cycles.empty() ? 0.8 * signal.rateHz : cycles[std::min(index, std::ssize(cycles) - 1)];
}

Span Scene::around(Index position) const {
    const Index half = signal.samples(std::clamp(cycleNear(position) / signal.rateHz / 2, 0.2, 0.5));
    return Span{position, position + 1}.widened(half).clippedTo(signal.whole());
}

void addDisagreements(const Scene& scene, std::vector<Doubt>& doubts) {
    if (scene.witnesses.empty()) {
        addMarksOffTheTop(scene, doubts);
        return;
    }
    std::vector<std::vector<Index>> lists;
    std::vector<std::vector<Beat>> theirs;
    for (const Layer* witness : scene.witnesses) {
        lists.emplace_back();
        for (const Beat& beat : theirs.emplace_back(witness->beats.slice(witness->beats.indicesIn(scene.span))))
            lists.back().push_back(beat.anchor() + scene.offset);
    }
    lists.push_back(scene.marks);
    // The first witness has a vote more than each other.
    const auto weight = [](std::size_t k) { return k == 0 ? 2.0 : 1.0; };
    const double total = static_cast<double>(scene.witnesses.size()) + 1;
    for (const std::vector<Index>& group : matchAcross(lists, scene.signal.samples(sameBeatSeconds))) {
        const Index own = group.back();
        double share = 0;
        double apart = 0; // of the witnesses whose peak is not at the mark
        const Beat* lead = nullptr;
        std::vector<std::string> dissenters;
        for (std::size_t k = 0; k < theirs.size(); ++k) {
            if ((group[k] >= 0) != (own >= 0))
                dissenters.push_back(scene.witnesses[k]->name);
            if (group[k] < 0)
                continue;
            share += weight(k) / total;
            lead = lead ? lead : &theirs[k][group[k]];
            if (own >= 0 && scene.signal.seconds(std::abs(lists[k][group[k]] - scene.marks[own])) > 0.025)
                apart += weight(k) / total;
        }
        if (own >= 0 && lead && apart > 0)
            addIfOffPeak(scene, own, suggested(scene, *lead), apart, doubts);
        if (dissenters.empty())
            continue;
        const double against = own >= 0 ? 1 - share : share;
        const Index position = own >= 0 || !lead ? scene.marks[own] : lead->anchor() + scene.offset;
        const double needed = ramp(holeAt(scene, position), 0.3, 0.7); // does the rhythm want a beat here?
        const double score = against * (0.6 + 0.25 * against + 0.15 * (own >= 0 ? 1 - needed : needed));
        Fix fix;
        if (against >= 0.5 && own >= 0)
            fix.deleted = {position};
        else if (against >= 0.5 && lead)
            fix.placed = {suggested(scene, *lead)};
        doubts.push_back({scene.around(position), score,
                          "Detectors disagree: " + std::string(own >= 0 ? "no beat" : "a beat") + " here by " +
                              joined(dissenters),
                          fix});
    }
}

void addOddIntervals(const Scene& scene, std::vector<Doubt>& doubts) {
    // Where detectors see the same beats, an odd interval is more often the heart's doing than the layer's.
    const double trust = scene.witnesses.empty() ? 0.8 : 0.2;
    for (std::size_t i = 1; i < scene.marks.size(); ++i) {
        const Span interval{scene.marks[i - 1], scene.marks[i]};
        const double ratio = static_cast<double>(interval.length()) / scene.cycles[i];
        if (ratio > 1.5 && !scene.gaps.overlaps(interval)) {
            const Placement top =
                snapPoint(scene.signal, Peak, interval.middle(), interval.widened(-interval.length() / 4));
            const bool fills = top.snapped && ratio < 2.5 && scene.witnesses.empty();
            doubts.push_back({scene.around(interval.middle()), trust * ramp(ratio, 1.3, 1.9),
                              ratio < 2.5
                                  ? "An interval is doubled"
                                  : "No beat for " + fixedText(scene.signal.seconds(interval.length()), 1) + " s",
                              fills ? Fix{.placed = {beatWithPeak(top.position, Origin::Algorithm)}} : Fix()});
        }
        // A beat is one too many if the rhythm is regular without it.
        if (const double hole = holeAt(scene, scene.marks[i]); hole < 0.35) {
            const bool isLower =
                scene.at(scene.marks[i]) <= std::min(scene.at(scene.marks[i - 1]), scene.at(scene.marks[i + 1]));
            doubts.push_back({scene.around(scene.marks[i]), trust * ramp(hole, 0.5, 0.1) * (isLower ? 1 : 0.8),
                              "An interval is halved",
                              scene.witnesses.empty() && isLower ? Fix{{scene.marks[i]}} : Fix()});
        }
    }
}

void addOddShapes(const Scene& scene, std::vector<Doubt>& doubts) {
    constexpr int points = 16;
    constexpr Index reach = 4;
    using Shape = std::array<double, points>;
    const Index count = std::ssize(scene.marks);
    std::vector<Shape> shapes(count);
    for (Index i = 0; i < count; ++i) {
        for (int k = 0; k < points; ++k)
            shapes[i].at(k) = scene.at(scene.marks[i] + std::llround(scene.cycles[i] * (0.8 * k / points - 0.3)));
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
            doubts.push_back(
                {scene.around(scene.marks[i]), (scene.witnesses.empty() ? 0.5 : 0.25) * ramp(likeness, 0.8, 0),
                 "The shape is odd: it correlates " + fixedText(likeness, 2) + " with its neighbours"});
    }
}

void addStrayNotches(const Scene& scene, std::vector<Doubt>& doubts) {
    std::vector<const Beat*> beats;
    std::vector<double> delays;
    for (const Beat& beat : scene.beats) {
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
        const double stray = std::abs(delays[i] - usual) / scene.signal.rateHz;
        if (stray < 0.05)
            continue;
        for (double& delay : near)
            delay = std::abs(delay - usual) / scene.signal.rateHz;
        if (stray < 5 * median(near)) // among notches that all wander, none stands out
            continue;
        const Index peak = beats[i]->anchor();
        const Index expected = peak + std::llround(usual);
        const Placement place =
            snapPoint(scene.signal, Notch, expected, {peak + 1, expected + std::llround(usual / 2) + 1});
        Beat better;
        better[Notch] = {place.position, place.state, Origin::Algorithm};
        const Index notch = (*beats[i])[Notch].position();
        doubts.push_back({scene.around((peak + notch) / 2), 0.15 + 0.35 * ramp(stray, 0.05, 0.12),
                          "A notch is out of place, " + milliseconds(scene, notch - expected) +
                              (notch < expected ? " early" : " late"),
                          place.snapped && std::abs(place.position - expected) < std::abs(notch - expected) / 2
                              ? Fix{.placed = {better}}
                              : Fix()});
    }
}

} // namespace plethora
