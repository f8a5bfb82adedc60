// Pan and Tompkins' QRS detector: on an ECG as it was meant, and on the pulse as the vocoder paper's first
// baseline. Departures from the papers are listed in docs/algorithms.md.

#include "core/detect/published/shared.h"
#include "core/detect/resample.h"
#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"
#include "core/stats/rate.h"

namespace plethora {
namespace {

constexpr double panTompkinsRateHz = 200;
constexpr double refractorySeconds = 0.2;
constexpr double tWaveSeconds = 0.36;
constexpr double learningSeconds = 2;
/// With no beat for this long, the levels are taken to be wrong, and are learnt again.
constexpr double lostSeconds = 3;

/// A peak of the integrated signal.
struct Event {
    Index position = 0;
    double integrated = 0;
    double filtered = 0; ///< the band-passed signal's largest size in the window
    double slope = 0;    ///< and its steepest
};

/// The running levels of signal and noise peaks; the paper's SPK and NPK.
struct Levels {
    double signal = 0;
    double noise = 0;

    double threshold() const { return noise + 0.25 * (signal - noise); }
};

class Decider {
public:
    Decider(const Stretch& input, std::span<const double> integrated, std::span<const double> size)
        : m_input(input), m_integratedSignal(integrated), m_sizeSignal(size) {}

    std::vector<Index> decide(const std::vector<Event>& events, std::vector<double>& thresholds) {
        learn(0);
        Index learnt = 0;
        std::size_t sinceBeat = 0;
        for (std::size_t i = 0; i < events.size(); ++i) {
            const Event& event = events[i];
            if (const auto missed =
                    searchBack(std::span(events).subspan(sinceBeat, i - sinceBeat), event.position)) {
                accept(events[sinceBeat + *missed], 0.25);
                sinceBeat += *missed + 1;
            }
            if (event.position - std::max(learnt, m_beats.empty() ? 0 : m_beats.back().position) >
                m_input.samples(lostSeconds)) {
                learnt = event.position;
                learn(learnt - m_input.samples(learningSeconds / 2));
                sinceBeat = i;
            }
            thresholds.resize(event.position + 1, m_integrated.threshold());
            if (passes(event, m_irregular ? 0.5 : 1)) {
                accept(event, 0.125);
                sinceBeat = i + 1;
            } else {
                m_integrated.noise = std::lerp(m_integrated.noise, event.integrated, 0.125);
                m_filtered.noise = std::lerp(m_filtered.noise, event.filtered, 0.125);
            }
        }
        thresholds.resize(m_input.length(), m_integrated.threshold());
        std::vector<Index> positions(m_beats.size());
        std::ranges::transform(m_beats, positions.begin(), &Event::position);
        return positions;
    }

private:
    void learn(Index begin) {
        const Span span = Span{begin, begin + m_input.samples(learningSeconds)}.clippedTo(m_input.whole());
        const auto levelsOf = [&](std::span<const double> values) {
            values = values.subspan(span.begin, span.length());
            return Levels{std::ranges::max(values), mean(values) / 2};
        };
        m_integrated = levelsOf(m_integratedSignal);
        m_filtered = levelsOf(m_sizeSignal);
        m_intervals.clear();
    }

    bool passes(const Event& event, double share) const {
        const bool isTWave = !m_beats.empty() &&
                             event.position - m_beats.back().position < m_input.samples(tWaveSeconds) &&
                             event.slope < m_beats.back().slope / 2;
        return !isTWave && event.integrated > share * m_integrated.threshold() &&
               event.filtered > share * m_filtered.threshold();
    }

    /// After 166% of the usual interval with no beat, the largest event above half the thresholds.
    std::optional<std::size_t> searchBack(std::span<const Event> skipped, Index now) const {
        if (m_intervals.empty() || static_cast<double>(now - m_beats.back().position) <= 1.66 * m_usualInterval)
            return std::nullopt;
        std::optional<std::size_t> best;
        for (std::size_t i = 0; i < skipped.size(); ++i)
            if (passes(skipped[i], 0.5) && (!best || skipped[i].integrated > skipped[*best].integrated))
                best = i;
        return best;
    }

    void accept(const Event& event, double weight) {
        m_integrated.signal = std::lerp(m_integrated.signal, event.integrated, weight);
        m_filtered.signal = std::lerp(m_filtered.signal, event.filtered, weight);
        if (!m_beats.empty()) {
            m_intervals.push_back(static_cast<double>(event.position - m_beats.back().position));
            if (m_intervals.size() > 8)
                m_intervals.erase(m_intervals.begin());
            m_usualInterval = median(m_intervals);
            m_irregular =
                m_intervals.back() < 0.92 * m_usualInterval || m_intervals.back() > 1.16 * m_usualInterval;
        }
        m_beats.push_back(event);
    }

    const Stretch& m_input;
    std::span<const double> m_integratedSignal;
    std::span<const double> m_sizeSignal;
    Levels m_integrated;
    Levels m_filtered;
    std::vector<Event> m_beats;
    std::vector<double> m_intervals;
    double m_usualInterval = 0;
    bool m_irregular = false;
};

/// The maxima of the integrated signal that have no larger one within the refractory time.
std::vector<Event> findEvents(const Stretch& input, std::span<const double> integrated,
                              std::span<const double> size, std::span<const double> squared, Index width,
                              Index ahead) {
    std::vector<Event> events;
    for (const Index top : turningPoints(integrated, Extreme::Maximum)) {
        const Span window = Span{top, top + 1}.widened(width / 2);
        const Span toWavesTop{window.begin, std::max(window.end, top + ahead + 1)};
        const Event event{top, integrated[top], size[extremeIn(size, toWavesTop, Extreme::Maximum)],
                          std::sqrt(squared[extremeIn(squared, window, Extreme::Maximum)])};
        if (events.empty() || top - events.back().position >= input.samples(refractorySeconds))
            events.push_back(event);
        else if (event.integrated > events.back().integrated)
            events.back() = event;
    }
    return events;
}

/// An R peak is the top of the complex, or its bottom where that is more than twice as far out.
Index rPeakNear(const Stretch& stretch, Index position) {
    const std::span<const double> x = stretch.values;
    const Span window = Span{position, position + 1}.widened(stretch.samples(0.08)).clippedTo(stretch.whole());
    const Span around = window.widened(stretch.samples(0.08)).clippedTo(stretch.whole());
    const double level = median({x.begin() + around.begin, x.begin() + around.end});
    const Index top = extremeIn(x, window, Extreme::Maximum);
    const Index bottom = extremeIn(x, window, Extreme::Minimum);
    return level - x[bottom] > 2 * (x[top] - level) ? bottom : top;
}

/// The squared slope tops on both flanks of a pulse. From either, this climbs to the sample that is the highest
/// within the refractory time, so that both give the same peak.
Index pulsePeakNear(const Stretch& stretch, Index position) {
    const auto highestIn = [&](Span window) { return extremeIn(stretch.values, window, Extreme::Maximum); };
    const Index reach = stretch.samples(refractorySeconds);
    // The first step looks less far back, where the fall of the pulse before may still be higher.
    Index top = highestIn({position - reach / 2, position + reach + 1});
    while (true) {
        const Index next = highestIn(Span{top, top + 1}.widened(reach));
        if (stretch.values[next] <= stretch.values[top])
            return next;
        top = next;
    }
}

/// What differs between a QRS complex and a pulse.
struct WaveShape {
    Index (*peakNear)(const Stretch&, Index) = nullptr;
    double leastApartS = 0;
    /// How long after its steepest slope a wave may top, if that is beyond the integrating window.
    double topWithinS = 0;
};

std::vector<Beat> findBeats(const Job& job, const Stretch& stretch, const WaveShape& shape) {
    const Resampled input(stretch, panTompkinsRateHz);
    const Filter band = butterworthBandPass(job.parameter("low_hz"), job.parameter("high_hz"), panTompkinsRateHz);
    std::vector<double> size = filterZeroPhase(band, input.values, input.samples(3));
    showCurve(job, input, "band-passed", 0, size);
    std::vector<double> squared(size.size());
    for (Index i = 2; i + 2 < input.length(); ++i)
        squared[i] = std::pow((2 * (size[i + 1] - size[i - 1]) + size[i + 2] - size[i - 2]) / 8, 2);
    for (double& value : size)
        value = std::abs(value);
    const Index width = input.samples(job.parameter("window_ms") / 1000);
    const std::vector<double> integrated = movingMean(squared, width);

    std::vector<double> thresholds;
    std::vector<Beat> beats;
    for (const Index position :
         Decider(input, integrated, size)
             .decide(findEvents(input, integrated, size, squared, width, input.samples(shape.topWithinS)),
                     thresholds)) {
        const Index peak = shape.peakNear(stretch, input.toOriginal(position));
        if (peak > 0 && peak + 1 < stretch.length() &&
            (beats.empty() || peak > beats.back().anchor() + stretch.samples(shape.leastApartS)))
            beats.push_back(beatWithPeak(peak, Origin::Algorithm));
    }
    showCurve(job, input, "integrated", 1, integrated);
    showCurve(job, input, "threshold", 1, thresholds);
    return beats;
}

Findings runPanTompkins(const Job& job, const WaveShape& shape) {
    return findInStretches(job, rateWindowSeconds + 40, [&](const Stretch& stretch) {
        const std::vector<Beat> beats = findBeats(job, stretch, shape);

        std::vector<Index> peaks(beats.size());
        std::ranges::transform(beats, peaks.begin(),
                               [&](const Beat& beat) { return stretch.offset + beat.anchor(); });
        return Findings{beats, {}, meanRate(peaks, stretch.rateHz, {}, stretch.ownedSeconds())};
    });
}

std::vector<ParameterInfo> parametersFor(double lowHz, double highHz) {
    return {{"low_hz", "Start of the pass band, in Hz", lowHz, 0.3, 20},
            {"high_hz", "End of the pass band, in Hz", highHz, 2, 60},
            {"window_ms", "Length of the integrating window, in ms", 150, 40, 500}};
}

} // namespace

Algorithm panTompkinsAlgorithm() {
    return {
        .id = "pan-tompkins",
        .title = "QRS method",
        .version = 2,
        .summary = "The classic QRS detector, run on the pulse. It may count a strong dicrotic wave as a beat.",
        .citation = karlenCitation,
        .outputs = {"peak", "rate"},
        .parameters = parametersFor(0.5, 8),
        .run =
            [](const Job& job) {
                return runPanTompkins(job, {pulsePeakNear, refractorySeconds, refractorySeconds});
            },
    };
}

Algorithm ecgAlgorithm() {
    return {
        .id = "ecg",
        .title = "R peaks",
        .summary = "R peaks of the ECG channel, and their mean rate over 20 seconds.",
        .citation =
            "Pan J, Tompkins WJ. A real-time QRS detection algorithm. IEEE Trans Biomed Eng 32(3):230-236, 1985",
        .input = Input::Ecg,
        .outputs = {"peak", "rate"},
        .parameters = parametersFor(5, 15),
        .run = [](const Job& job) { return runPanTompkins(job, {rPeakNear}); },
    };
}

} // namespace plethora
