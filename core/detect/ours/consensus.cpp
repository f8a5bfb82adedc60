// Our default layer. docs/algorithms.md describes it.

#include "core/detect/ours/contour.h"
#include "core/detect/registry.h"
#include "core/detect/resample.h"
#include "core/detect/stretches.h"

namespace plethora {

namespace {

constexpr double consensusMarginSeconds = 40;

std::vector<Beat> consensusBeats(const Job& job, const Stretch& stretch) {
    const Resampled input(stretch, consensusRateHz);
    // Interpolation hides noise, so a slow signal's is judged at its own rate and scaled to the same density.
    std::vector<double> noise = noiseLevel(input);
    if (stretch.rateHz < consensusRateHz) {
        const std::vector<double> own = noiseLevel(stretch);
        // Under 50 Hz, the pulse itself reaches into the differences.
        const double factor =
            std::sqrt(consensusRateHz / stretch.rateHz) * std::min(1.0, std::pow(stretch.rateHz / 50, 3));
        for (Index i = 0; i < input.length(); ++i)
            noise[i] = factor * own[input.toOriginal(i)];
    }
    const std::vector<Rise> rises = chooseBeats(job, input, noise);
    std::vector<Contour> contours = findContours(job, input, rises, noise);
    showDerivatives(job, input, 0, 0.025);

    std::vector<Beat> beats;
    for (std::size_t i = 0; i < rises.size(); ++i) {
        Beat beat{.confidence = rises[i].confidence};
        const Index peak = input.toOriginal(contours[i][PointKind::Peak].index);
        Index last = -1;
        for (const PointKind kind : pointKinds) {
            const Point point(input.toOriginal(contours[i][kind].index), contours[i][kind].state,
                              Origin::Algorithm);
            // At a low rate, two points can fall on one sample.
            if (!point.placed() ||
                (point.position() > last && (kind != PointKind::Onset || point.position() < peak)))
                beat[kind] = point;
            last = std::max(last, beat[kind].position());
        }
        if (peak > 0 && peak + 1 < stretch.length())
            beats.push_back(beat);
    }
    return beats;
}

} // namespace

Algorithm consensusAlgorithm() {
    return {
        .id = "consensus",
        .summary = "The best beats that we can give: three detectors, rhythm and shape, with all four points.",
        .citation = "Plethora's own; it draws on elgendi, msptd and extrema",
        .outputs = {"onset", "peak", "notch", "diastolic", "confidence"},
        .parameters = {{"weakest", "The weakest rise that fills a hole in the rhythm, against its neighbours", 0.15,
                        0.02, 1},
                       {"least_wave", "The smallest dicrotic wave that is observed, as a share of the amplitude",
                        0.004, 0, 0.2}},
        .hasLane = true,
        .run = [](const Job& job) { return detectBeats(job, consensusMarginSeconds, consensusBeats); },
    };
}

} // namespace plethora
