// Karlen's adaptive single-frequency phase vocoder, and the peaks and histogram that are built on it.
// Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/published/shared.h"
#include "core/detect/published/vocoder_histogram.h"
#include "core/detect/registry.h"
#include "core/detect/resample.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

#include <numbers>

namespace plethora {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;
constexpr double vocoderRateHz = 75;
constexpr double runInSeconds = 40;
/// A run over part of a recording starts this much earlier, by when the loop has forgotten its start.
constexpr double memorySeconds = 300;

/// The paper's Algorithm 1.
class Loop {
public:
    explicit Loop(const Job& job)
        : m_smoothing(1 - std::exp(-twoPi * job.parameter("low_pass_hz") / vocoderRateHz)),
          m_radiansPerS(twoPi * job.parameter("initial_bpm") / 60) {}

    void step(double value) {
        turnBy(m_radiansPerS * (1 / vocoderRateHz));
        const double sine = m_phaseSine;
        const double cosine = m_phaseCosine;
        const double oldSine = m_sine;
        const double oldCosine = m_cosine;
        m_sine += m_smoothing * (value * sine - m_sine);
        m_cosine += m_smoothing * (value * cosine - m_cosine);
        // The paper's estimate of the phase is the angle of these two. Only its change is needed.
        const double turn =
            angleOf(oldCosine * m_sine - oldSine * m_cosine, oldCosine * m_cosine + oldSine * m_sine);
        if (oldSine != 0 || oldCosine != 0)
            m_radiansPerS = std::max(1e-5, m_radiansPerS - turn);
        const double size = std::sqrt(m_sine * m_sine + m_cosine * m_cosine);
        m_wave = size > 0 ? (cosine * m_cosine + sine * m_sine) / size : cosine;
    }

    /// Runs back and forth over the start of a signal, and ends before its first sample, facing forward.
    void runIn(std::span<const double> start) {
        m_sine = m_cosine = 0;
        for (std::size_t done = 0; static_cast<double>(done) < runInSeconds * vocoderRateHz && !start.empty();
             done += start.size()) {
            for (const double value : start)
                step(value);
            turnAround();
            for (std::size_t i = start.size(); i-- > 0;)
                step(start[i]);
            turnAround();
        }
    }

    double bpm() const { return 60 * m_radiansPerS / twoPi; }
    double amplitude() const { return 4 * std::hypot(m_sine, m_cosine); }
    double wave() const { return m_wave; }

private:
    /// As atan2. For the usual small angle, the series is as exact and several times as fast.
    static double angleOf(double y, double x) {
        if (!(std::abs(y) < 0.02 * x))
            return std::atan2(y, x);
        const double t = y / x;
        const double square = t * t;
        return t * ((1 - square * (1.0 / 3)) + square * square * (0.2 - square * (1.0 / 7)));
    }

    /// The phase is kept as its sine and cosine. For the angle of one sample, their series are as exact as the
    /// library's functions, and much faster.
    void turnBy(double angle) {
        const double x2 = angle * angle;
        const double x4 = x2 * x2;
        const double x8 = x4 * x4;
        const bool isSmall = x2 < 0.04;
        const double sine = isSmall ? angle * (((1 - x2 * (1.0 / 6)) + x4 * (1.0 / 120 - x2 * (1.0 / 5040))) +
                                               x8 * (1.0 / 362880 - x2 * (1.0 / 39916800)))
                                    : std::sin(angle);
        const double cosine = isSmall ? ((1 - x2 * 0.5) + x4 * (1.0 / 24 - x2 * (1.0 / 720))) +
                                            x8 * (1.0 / 40320 - x2 * (1.0 / 3628800))
                                      : std::cos(angle);
        const double toUnit = 1.5 - 0.5 * (m_phaseSine * m_phaseSine + m_phaseCosine * m_phaseCosine);
        const double oldSine = m_phaseSine * toUnit;
        const double oldCosine = m_phaseCosine * toUnit;
        m_phaseSine = oldSine * cosine + oldCosine * sine;
        m_phaseCosine = oldCosine * cosine - oldSine * sine;
    }

    void turnAround() {
        turnBy(m_radiansPerS / vocoderRateHz);
        m_phaseSine = -m_phaseSine;
        m_sine = -m_sine;
    }

    double m_smoothing;
    double m_radiansPerS;
    double m_phaseSine = 0;
    double m_phaseCosine = 1;
    double m_sine = 0;
    double m_cosine = 0;
    double m_wave = 1;
};

struct Outputs {
    std::vector<double> wave;
    std::vector<double> amplitude;
    std::vector<double> bpm;
};

/// The loop has a long memory, so it is carried from chunk to chunk, and its frequency across gaps.
class Vocoder {
public:
    explicit Vocoder(const Job& job) : m_job(job), m_loop(job), m_histogram(job) {}

    void visit(const Stretch& stretch) {
        const Resampled input(stretch, vocoderRateHz);
        if (input.length() == 0)
            return;
        const bool continues = m_next == input.owned.begin && input.offset < m_next;
        const Outputs outputs = follow(input, continues);
        if (!continues)
            m_histogram.restart();
        findPeaks(stretch, input, outputs.wave, continues, m_histogram);
        const Span seconds = stretch.ownedSeconds();
        for (Index second = seconds.begin; second < seconds.end; ++second) {
            const auto timeS = static_cast<double>(second);
            frequency.push_back({timeS, outputs.bpm[input.whole().clamp(input.samples(timeS) - input.offset)]});
            if (const double bpm = m_histogram.rateAt(timeS, showsHistogram ? m_job.inner : nullptr);
                !std::isnan(bpm))
                findings.rate.push_back({timeS, bpm});
        }
    }

    bool showsHistogram = false;
    Findings findings;
    std::vector<RatePoint> frequency;

private:
    /// The outputs from the start of the owned part on. The run-out is seen again with the next chunk.
    Outputs follow(const Resampled& input, bool continues) {
        std::vector<double> pulse(input.values.begin(), input.values.end());
        filterForward(butterworthHighPass(0.5, vocoderRateHz), pulse);
        const Span owned = input.owned.shifted(-input.offset).clippedTo(input.whole());
        if (!continues && m_job.parameter("run_in") != 0)
            m_loop.runIn(std::span(pulse).subspan(
                owned.begin, std::min(input.length() - owned.begin, input.samples(runInSeconds))));
        Outputs outputs{std::vector<double>(pulse.size()), std::vector<double>(pulse.size()),
                        std::vector<double>(pulse.size())};
        Loop loop = m_loop;
        for (Index i = owned.begin; i < input.length(); ++i) {
            loop.step(pulse[i]);
            if (i + 1 == owned.end)
                m_loop = loop;
            outputs.wave[i] = loop.wave();
            outputs.amplitude[i] = m_job.inner ? loop.amplitude() : 0;
            outputs.bpm[i] = loop.bpm();
        }
        m_next = input.owned.end;
        if (m_job.inner) {
            std::vector<double> scaled(pulse.size());
            std::ranges::transform(outputs.wave, outputs.amplitude, scaled.begin(), std::multiplies());
            showCurve(m_job, input, "high-passed", 0, pulse);
            showCurve(m_job, input, "wave", 0, scaled);
            showCurve(m_job, input, "amplitude", 0, outputs.amplitude);
            showCurve(m_job, input, "frequency (bpm)", 1, outputs.bpm);
        }
        return outputs;
    }

    /// The raw maximum of each positive half cycle that starts in the owned part.
    void findPeaks(const Stretch& stretch, const Resampled& input, const std::vector<double>& wave, bool continues,
                   IntervalHistogram& histogram) {
        const double level = -m_job.parameter("offset");
        const Span owned = input.owned.shifted(-input.offset).clippedTo(input.whole());
        bool wasPositive = continues && m_endedPositive;
        for (Index i = owned.begin; i < owned.end; ++i) {
            if (wave[i] > level && !wasPositive) {
                const Index end =
                    std::find_if(wave.begin() + i, wave.end(), [&](double value) { return value <= level; }) -
                    wave.begin();
                const Index peak = extremeIn(stretch.values, {input.toOriginal(i), input.toOriginal(end - 1) + 1},
                                             Extreme::Maximum);
                const bool isCut = (i == 0 && peak <= input.toOriginal(i)) ||
                                   (end == input.length() && peak >= input.toOriginal(end - 1));
                if (!isCut && (findings.beats.empty() || stretch.offset + peak > findings.beats.back().anchor())) {
                    findings.beats.push_back(beatWithPeak(stretch.offset + peak, Origin::Algorithm));
                    histogram.add(stretch.timeS(peak));
                }
            }
            wasPositive = wave[i] > level;
        }
        m_endedPositive = wasPositive;
    }

    const Job& m_job;
    Loop m_loop;
    IntervalHistogram m_histogram;
    Index m_next = -1;
    bool m_endedPositive = false;
};

/// Both methods come from one pass: first the peaks with their rate, and then the frequency.
Findings runVocoder(const Job& job, bool findsPeaks) {
    const Parameters parameters = resolveParameters(*findAlgorithm("vocoder"), job.parameters);
    const auto both = [&] {
        const Job longer{
            job.signal, {std::max<Index>(0, job.span.begin - job.signal.samples(memorySeconds)), job.span.end},
            parameters, job.progress,
            nullptr,    job.inner};
        Vocoder vocoder(longer);
        vocoder.showsHistogram = findsPeaks;
        forEachStretch(longer, runInSeconds, [&](const Stretch& stretch) { vocoder.visit(stretch); });
        return std::vector<Layer>{
            {.beats = BeatList(vocoder.findings.beats), .rate = std::move(vocoder.findings.rate)},
            {.rate = std::move(vocoder.frequency)}};
    };
    Layer layer = (job.cache ? job.cache->get("vocoder", cacheKeyOf(parameters), job.progress, both) : both())
                      .at(findsPeaks ? 0 : 1);
    std::erase_if(layer.rate, [&](RatePoint point) { return point.timeS < job.signal.seconds(job.span.begin); });
    return {layer.beats.slice(layer.beats.indicesIn(job.span)), {}, std::move(layer.rate)};
}

} // namespace

Algorithm vocoderFrequencyAlgorithm() {
    return {
        .id = "vocoder-frequency",
        .title = "Locked sine",
        .summary = "The rate is the frequency of a sine wave that locks onto the pulse.",
        .citation = karlenCitation,
        .outputs = {"rate"},
        .parameters = {{"low_pass_hz", "Corner of the heterodyne low-pass, in Hz", 0.039, 0.01, 0.5},
                       {"initial_bpm", "The frequency at the start, in bpm", 50, 20, 250},
                       {"run_in", "Lock onto the first 40 s before starting, which the paper does not", 1, 0, 1,
                        true}},
        .run = [](const Job& job) { return runVocoder(job, false); },
    };
}

Algorithm vocoderAlgorithm() {
    Algorithm algorithm = vocoderFrequencyAlgorithm();
    algorithm.id = "vocoder";
    algorithm.title = "Karlen";
    algorithm.version = 2;
    algorithm.summary = "A peak in each positive half cycle of a locked sine wave; the rate from their histogram.";
    algorithm.outputs = {"peak", "rate"};
    algorithm.parameters.insert(
        algorithm.parameters.end(),
        {{"offset", "Added to the wave, as a share of its amplitude; more widens the search", 0, -0.9, 0.9},
         {"bins", "Bins of the histogram, from 0.25 to 2 s", 32, 4, 256, true},
         {"history_s", "How far back the histogram reaches, in seconds", 20, 3, 120},
         {"pool_bins", "Count each bin with its neighbours, and average over bins that tie", 1, 0, 1, true}});
    algorithm.run = [](const Job& job) { return runVocoder(job, true); };
    return algorithm;
}

} // namespace plethora
