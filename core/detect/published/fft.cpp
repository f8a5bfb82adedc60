// The vocoder paper's second baseline. Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/published/shared.h"
#include "core/detect/resample.h"
#include "core/signal/descriptive.h"
#include "core/signal/fourier.h"
#include "core/signal/kernels.h"

#include <numbers>

namespace plethora {
namespace {

/// The bins are those of any rate; this one keeps them up to 750 bpm, at a third of the paper's cost.
constexpr double fftRateHz = 25;
constexpr double shortestWindowSeconds = 2;

std::vector<float> hann(std::size_t length) {
    std::vector<float> weights(length);
    for (std::size_t i = 0; i < length; ++i)
        weights[i] = static_cast<float>(
            std::pow(std::sin(std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(length)), 2));
    return weights;
}

Findings runFft(const Job& job) {
    const Index length = std::llround(job.parameter("window_s") * fftRateHz);
    const double binHz = fftRateHz / static_cast<double>(length);
    const Index lowestBin = static_cast<Index>(job.parameter("lowest_hz") / binHz + 1e-9) + 1;
    return findInStretches(job, job.parameter("window_s"), [&](const Stretch& stretch) {
        const Fourier transform(length, Fourier::Kind::FromReal);
        const std::span<float> tapered = transform.reals();
        std::vector<float> taper;
        Findings findings;
        const Resampled input(stretch, fftRateHz);
        const Span seconds = stretch.ownedSeconds();
        for (Index second = seconds.begin; second < seconds.end; ++second) {
            const Index end = input.samples(static_cast<double>(second)) - input.offset + 1;
            const Span span = Span{end - length, end}.clippedTo(input.whole());
            if (span.length() < input.samples(shortestWindowSeconds))
                continue;
            const auto window = input.values.subspan(span.begin, span.length());
            if (taper.size() != window.size())
                taper = hann(window.size());
            const double centre = mean(window);
            const double scale = 1 / extentOf(window).height();
            if (std::isinf(scale))
                continue;
            std::ranges::fill(tapered.subspan(window.size()), 0);
            for (std::size_t i = 0; i < window.size(); ++i)
                tapered[i] = taper[i] * static_cast<float>((window[i] - centre) * scale);
            const auto bins = transform.run();
            const Index strongest = lowestBin + static_cast<Index>(strongestOf(bins.subspan(lowestBin)));
            findings.rate.push_back({static_cast<double>(second), 60 * binHz * static_cast<double>(strongest)});
        }
        return findings;
    });
}

} // namespace

Algorithm fftAlgorithm() {
    return {
        .id = "fft",
        .title = "Spectral peak",
        .summary = "The rate is the strongest frequency of the last 50 seconds.",
        .citation = karlenCitation,
        .outputs = {"rate"},
        .parameters = {{"window_s", "Length of the Hann window, in seconds", 50, 4, 120},
                       {"lowest_hz", "Only bins above this count, in Hz", 0.4, 0.1, 3}},
        .run = runFft,
    };
}

} // namespace plethora
