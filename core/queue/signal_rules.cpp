#include "core/edits/snap.h"
#include "core/queue/doubt_rules.h"
#include "core/signal/descriptive.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

/// An excerpt with its samples, and the usual interval around each mark.
class Waveform {
public:
    explicit Waveform(const Excerpt& excerpt)
        : m_span(excerpt.span), m_values(excerpt.signal().read(excerpt.span)) {
        constexpr double usualSeconds = 0.8;
        constexpr Index neighbours = 6;
        std::vector<double> intervals;
        for (std::size_t i = 1; i < excerpt.marks.size(); ++i)
            intervals.push_back(static_cast<double>(excerpt.marks[i] - excerpt.marks[i - 1]));
        intervals.insert(intervals.begin(),
                         intervals.empty() ? usualSeconds * excerpt.signal().rateHz : intervals.front());
        m_cycles = movingMedian(intervals, neighbours);
    }

    double at(Index position) const {
        return m_span.contains(position) ? m_values[position - m_span.begin] : missingValue;
    }
    double cycle(std::size_t mark) const { return m_cycles[mark]; }

private:
    Span m_span;
    std::vector<double> m_values;
    std::vector<double> m_cycles;
};

void addMarksOffTheTop(const Excerpt& excerpt, const Waveform& wave, std::vector<Suspect>& suspects) {
    const Index reach = excerpt.signal().samples(sameBeatSeconds);
    for (std::size_t i = 0; i < excerpt.marks.size(); ++i) {
        const Index mark = excerpt.marks[i];
        Index top = mark;
        for (Index position = mark - reach; position <= mark + reach; ++position)
            top = wave.at(position) > wave.at(top) ? position : top;
        if (!excerpt.beats[i][PointKind::Peak].placed() || std::abs(top - mark) == reach)
            continue;
        if (auto suspect = offPeakSuspect(excerpt, mark, beatWithPeak(top, Origin::Algorithm), 1))
            suspects.push_back(std::move(*suspect));
    }
}

void addOddIntervals(const Excerpt& excerpt, const Waveform& wave, std::vector<Suspect>& suspects) {
    constexpr double trust = 0.8; // the rest is the heart's doing
    constexpr double longRatio = 1.5;
    constexpr double pauseRatio = 2.5;
    const std::vector<Index>& marks = excerpt.marks;
    for (std::size_t i = 1; i < marks.size(); ++i) {
        const Span interval{marks[i - 1], marks[i]};
        const double ratio = static_cast<double>(interval.length()) / wave.cycle(i);
        if (ratio > longRatio && !excerpt.evidence.recording->gaps.overlaps(interval)) {
            const Placement top = snapPoint(excerpt.signal(), PointKind::Peak, interval.middle(),
                                            interval.widened(-interval.length() / 4));
            const bool fills = top.snapped && ratio < pauseRatio;
            suspects.push_back({interval.middle(),
                                trust * rampOf(ratio, 1.3, 1.9),
                                {ReasonKind::LongInterval, excerpt.signal().seconds(interval.length())},
                                fills ? Fix{.placed = {beatWithPeak(top.position, Origin::Algorithm)}} : Fix()});
        }
        if (i + 1 == marks.size())
            continue;
        // A beat is one too many if the rhythm is regular without it.
        const double without = static_cast<double>(marks[i + 1] - marks[i - 1]) / wave.cycle(i);
        const bool isLower = wave.at(marks[i]) <= std::min(wave.at(marks[i - 1]), wave.at(marks[i + 1]));
        if (without < longRatio)
            suspects.push_back({marks[i],
                                trust * rampOf(without, longRatio, 1.1) * (isLower ? 1 : trust),
                                {ReasonKind::ShortInterval},
                                isLower ? Fix{{marks[i]}} : Fix()});
    }
}

void addOddShapes(const Excerpt& excerpt, const Waveform& wave, std::vector<Suspect>& suspects) {
    constexpr int points = 16;
    constexpr Index reach = 4;
    constexpr double usualLikeness = 0.8;
    using Shape = std::array<double, points>;
    const Index count = std::ssize(excerpt.marks);
    std::vector<Shape> shapes(count);
    for (Index i = 0; i < count; ++i) {
        for (int k = 0; k < points; ++k) // from 0.3 of a cycle before the mark to 0.5 after it
            shapes[i].at(k) = wave.at(excerpt.marks[i] + std::llround(wave.cycle(i) * (0.8 * k / points - 0.3)));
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
        if (likeness < usualLikeness && shapes[i] != Shape{})
            suspects.push_back(
                {excerpt.marks[i], 0.5 * rampOf(likeness, usualLikeness, 0), {ReasonKind::OddShape, likeness}});
    }
}

void addStrayPointsOf(const Excerpt& excerpt, PointKind kind, ReasonKind reason, std::vector<Suspect>& suspects) {
    constexpr Index reach = 5;
    constexpr double leastStraySeconds = 0.05;
    constexpr double clearStraySeconds = 0.12;
    constexpr double leastStrayOverScatter = 5; // among points that all wander, none stands out
    const Channel& signal = excerpt.signal();
    std::vector<Index> peaks;
    std::vector<double> delays;
    for (const Beat& beat : excerpt.beats) {
        if (beat[PointKind::Peak].placed() && beat[kind].placed()) {
            peaks.push_back(beat.anchor());
            delays.push_back(static_cast<double>(beat[kind].position() - beat.anchor()));
        }
    }
    const std::vector<double> usual =
        std::ssize(delays) > reach ? movingMedian(delays, reach) : std::vector<double>();
    for (Index i = 0; i < std::ssize(usual); ++i) {
        const double stray = std::abs(delays[i] - usual[i]) / signal.rateHz;
        if (stray < leastStraySeconds)
            continue;
        std::vector<double> scatter;
        for (Index j = std::max<Index>(0, i - reach); j < std::min(std::ssize(delays), i + reach + 1); ++j)
            scatter.push_back(std::abs(delays[j] - usual[i]) / signal.rateHz);
        if (stray < leastStrayOverScatter * median(scatter))
            continue;
        const Index expected = peaks[i] + std::llround(usual[i]);
        const Index actual = peaks[i] + std::llround(delays[i]);
        const Span room = Span{expected, expected + 1}.widened(std::llround(std::abs(usual[i]) / 2));
        const Placement place = snapPoint(signal, kind, expected, room);
        Beat better;
        better[kind] = {place.position, place.state, Origin::Algorithm};
        const bool isBetter =
            place.snapped && std::abs(place.position - expected) < std::abs(actual - expected) / 2;
        suspects.push_back({actual,
                            leastExpectedErrors + 0.25 * rampOf(stray, leastStraySeconds, clearStraySeconds),
                            {reason, 1000 * signal.seconds(actual - expected)},
                            isBetter ? Fix{.placed = {better}} : Fix()});
    }
}

} // namespace

void addSignalSuspects(const Excerpt& excerpt, std::vector<Suspect>& suspects) {
    const Waveform wave(excerpt);
    addMarksOffTheTop(excerpt, wave, suspects);
    addOddIntervals(excerpt, wave, suspects);
    addOddShapes(excerpt, wave, suspects);
}

void addStrayPoints(const Excerpt& excerpt, std::vector<Suspect>& suspects) {
    addStrayPointsOf(excerpt, PointKind::Onset, ReasonKind::StrayOnset, suspects);
    addStrayPointsOf(excerpt, PointKind::Notch, ReasonKind::StrayNotch, suspects);
    addStrayPointsOf(excerpt, PointKind::Diastolic, ReasonKind::StrayDiastolic, suspects);
}

} // namespace plethora
