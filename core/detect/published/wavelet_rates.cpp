// The rate from the ridge of the scalogram, and of Addison's running wavelet archetype.
// docs/scalogram.md describes both.

#include "core/detect/resample.h"
#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "core/wavelet/ridge.h"

namespace plethora {
namespace {

constexpr Index waveletRateHz = 32;
constexpr double shortestSeconds = 2;

Findings runWaveletRate(const Job& job, bool ofArchetype) {
    // The band reaches an octave above the fastest pulse of most recordings, for the harmonic.
    const WaveletSettings settings{96, job.parameter("low_hz"), job.parameter("high_hz"), job.parameter("omega"),
                                   ofArchetype ? job.parameter("weight") : 1};
    settings.check(job.signal.rateHz);
    return findInStretches(job, 90 + settings.runInS(), [&](const Stretch& stretch) {
        Findings findings;
        const Resampled input(stretch, waveletRateHz);
        if (input.length() < input.samples(shortestSeconds))
            return findings;
        // Against the first value and in units of the deviation, single precision suits any signal.
        std::vector<double> values(input.values.begin(), input.values.end());
        const double scale = 1 / std::max(standardDeviation(values), 1e-300);
        for (double& value : values)
            value = (value - input.values.front()) * scale;
        const Index firstSecond = input.offset / waveletRateHz;
        const Index count = (input.offset + input.length()) / waveletRateHz - firstSecond + 1;
        Progress unwatched;
        const Scalogram picture =
            computeScalogram({"", "", input.rateHz, inMemory(std::move(values))}, {}, settings,
                             {firstSecond * waveletRateHz - input.offset, waveletRateHz, count},
                             ofArchetype ? Pictures::Archetype : Pictures::Transform, unwatched);
        const std::vector<double> ridge = followRidge(picture, ofArchetype, settings, job.parameter("stiffness"));
        const Span seconds = stretch.ownedSeconds().clippedTo({firstSecond, firstSecond + count});
        for (Index second = seconds.begin; second < seconds.end; ++second)
            findings.rate.push_back({static_cast<double>(second), 60 * ridge[second - firstSecond]});
        return findings;
    });
}

} // namespace

Algorithm cwtAlgorithm() {
    return {
        .id = "cwt",
        .title = "Wavelet ridge",
        .summary = "The rate follows the ridge of the Morlet scalogram.",
        .citation =
            "Addison PS. Running wavelet archetyping for enhanced detection of cardiac pulse signal components",
        .outputs = {"rate"},
        .parameters = {{"low_hz", "Start of the band, in Hz", 0.4, 0.2, 2},
                       {"high_hz", "End of the band, in Hz", 6, 2.5, 8},
                       {"omega", "The Morlet parameter", 6, 4, 24},
                       {"stiffness", "How strongly the ridge resists a change of rate", 10, 0, 200}},
        .run = [](const Job& job) { return runWaveletRate(job, false); },
    };
}

Algorithm rwaAlgorithm() {
    Algorithm algorithm = cwtAlgorithm();
    algorithm.id = "rwa";
    algorithm.title = "Wavelet archetype";
    algorithm.summary = "The rate follows the ridge of the running wavelet archetype, which stands up to noise.";
    algorithm.parameters.push_back({"weight", "The weight w of the newest period", 0.1, 0.02, 1});
    algorithm.run = [](const Job& job) { return runWaveletRate(job, true); };
    return algorithm;
}

} // namespace plethora
