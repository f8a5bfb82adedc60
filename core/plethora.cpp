#include "core/plethora.h"

#include "core/detect/registry.h"
#include "core/detect/stretches.h"
#include "core/review/wording.h"
#include "core/signal/sources.h"
#include "core/stats/rate.h"
#include "core/stats/statistics.h"

namespace plethora::api {
namespace {

void requireRate(double rateHz) {
    if (!(rateHz >= 1 && rateHz <= 100000))
        throw std::invalid_argument("the sampling rate must be from 1 to 100000 Hz");
}

std::vector<plethora::Beat> beatsAt(std::vector<Position> peaks) {
    std::ranges::sort(peaks);
    peaks.erase(std::unique(peaks.begin(), peaks.end()), peaks.end());
    std::vector<plethora::Beat> beats(peaks.size());
    std::ranges::transform(peaks, beats.begin(),
                           [](Position peak) { return beatWithPeak(peak, Origin::Algorithm); });
    return beats;
}

Result run(const Algorithm& algorithm, std::span<const double> samples, double rateHz,
           const Parameters& parameters) {
    requireRate(rateHz);
    const Channel signal{"", "", rateHz, inMemory({samples.begin(), samples.end()})};
    const Layer layer = Run{algorithm, signal, parameters, signal}.whole();
    Result result{.bpm = samples.empty() ? std::vector<double>() : ratePerSecond(layer, signal, findGaps(signal)),
                  .provenance = describe(layer.source)};
    for (const plethora::Beat& beat : layer.beats.all()) {
        const auto at = [&](PointKind kind) {
            return beat[kind].placed() ? std::optional(beat[kind].position()) : std::nullopt;
        };
        result.beats.push_back(
            {at(PointKind::Onset), at(PointKind::Peak), at(PointKind::Notch), at(PointKind::Diastolic)});
    }
    for (const plethora::Artifact& artifact : layer.artifacts)
        result.artifacts.push_back({artifact.span.begin, artifact.span.end, artifact.label});
    return result;
}

} // namespace

std::vector<Position> Result::peaks() const {
    std::vector<Position> positions;
    for (const Beat& beat : beats)
        if (beat.peak)
            positions.push_back(*beat.peak);
    return positions;
}

std::vector<std::string> algorithmIds() {
    std::vector<std::string> ids(algorithms().size());
    std::ranges::transform(algorithms(), ids.begin(), &Algorithm::id);
    return ids;
}

Result detect(const std::string& id, std::span<const double> samples, double rateHz,
              const std::map<std::string, double>& parameters) {
    const Algorithm* algorithm = findAlgorithm(id);
    if (!algorithm)
        throw std::invalid_argument("there is no algorithm " + id);
    return run(*algorithm, samples, rateHz, parameters);
}

Result detect(const Detector& detector, std::span<const double> samples, double rateHz) {
    const auto find = [&](const Stretch& stretch) {
        const std::vector<Position> peaks = detector.findPeaks(stretch.values, stretch.rateHz);
        if (!std::ranges::all_of(peaks, [&](Position peak) { return stretch.whole().contains(peak); }))
            throw std::invalid_argument(detector.id + " gave a peak outside its stretch");
        return Findings{beatsAt(peaks)};
    };
    return run(
        {.id = detector.id,
         .version = detector.version,
         .run = [&](const Job& job) { return findInStretches(job, std::max(0.0, detector.contextSeconds), find); }},
        samples, rateHz, {});
}

std::map<std::string, double> compare(std::vector<Position> reference, std::vector<Position> test, double rateHz,
                                      double toleranceMs) {
    requireRate(rateHz);
    const Layer first{.beats = BeatList(beatsAt(std::move(reference)))};
    const Layer second{.beats = BeatList(beatsAt(std::move(test)))};
    Index length = 1;
    for (const Layer* layer : {&first, &second})
        length = std::max(length, layer->beats.empty() ? 0 : layer->beats[layer->beats.size() - 1].anchor() + 1);
    std::map<std::string, double> figures;
    for (const Statistic& figure :
         Comparison(first, second, {"", "", rateHz, pieced(length, {})}, {}, {.toleranceMs = toleranceMs})
             .statistics()
             .values)
        if (figure.value)
            figures[figure.name] = *figure.value;
    return figures;
}

} // namespace plethora::api
