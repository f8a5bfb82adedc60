#include "core/study/scoring.h"

#include "core/base/parallel.h"
#include "core/detect/registry.h"
#include "core/review/wording.h"
#include "core/signal/descriptive.h"
#include "core/stats/rate.h"
#include "core/study/method_table.h"

namespace plethora {
namespace {

Statistics ecgStatistics(std::optional<double> overall, std::optional<double> inArtifacts) {
    return {{"ecg_nrms", "NRMS error against the ECG's rate", Unit::Share, overall},
            {"ecg_nrms_artifacts", "NRMS error within artifacts", Unit::Share, inArtifacts}};
}

} // namespace

std::optional<double> ScoredRecording::value(const std::string& layer, const std::string& statistic) const {
    const auto found = std::ranges::find(layers, layer, &ScoredLayer::name);
    return found == layers.end() ? std::nullopt : valueOf(found->values, statistic);
}

const Statistics& studyStatistics() {
    static const Statistics list = [] {
        Statistics all = comparisonStatistics();
        std::ranges::copy(ecgStatistics({}, {}), std::back_inserter(all));
        return all;
    }();
    return list;
}

std::vector<double> ecgRate(const OpenRecording& recording, const Layer* detected) {
    const Channel& signal = recording.signal();
    const auto& labels = recording.recording.labels;
    const auto labelled =
        recording.ecg() ? labels.find(recording.roles.at(ChannelRole::Ecg).front()) : labels.end();
    std::vector<double> series;
    if (labelled != labels.end() && !labelled->second.rate.empty()) {
        const std::vector<RatePoint>& beats = labelled->second.rate;
        for (Index second = 0; second <= static_cast<Index>(signal.seconds(signal.length() - 1)); ++second) {
            const auto after = [&](double back) {
                return std::ranges::upper_bound(beats, static_cast<double>(second) - back, {}, &RatePoint::timeS);
            };
            std::vector<double> recent;
            for (const RatePoint beat : std::span(after(rateWindowSeconds), after(0)))
                if (!std::isnan(beat.bpm))
                    recent.push_back(beat.bpm);
            series.push_back(mean(recent));
        }
    } else if (detected) {
        series = ratePerSecond(*detected, signal, {});
    }
    std::fill_n(series.begin(), std::min<Index>(std::ssize(series), rateRunInSeconds), missingValue);
    return series;
}

ScoredRecording scoreRecording(const OpenRecording& recording, const std::vector<Layer>& layers,
                               const std::string& reference, CompareOptions options) {
    const Channel& signal = recording.signal();
    const auto named = [&](const std::string& name) {
        const auto found = std::ranges::find(layers, name, &Layer::name);
        return found == layers.end() ? nullptr : &*found;
    };
    const Layer* ecg = recording.ecg() && named("ecg") && !named("ecg")->beats.empty() ? named("ecg") : nullptr;
    const Layer* base = reference.empty() ? ecg : named(reference);
    if (base && base == ecg && !options.aligns())
        options.preset = Preset::Ecg;
    const std::vector<double> rate = ecgRate(recording, ecg);
    const std::vector<double> spoilt = base ? withinArtifacts(rate, *base, signal) : std::vector<double>();

    ScoredRecording scored{recording.recording.name, "", signal.seconds(signal.length()), base ? base->name : "",
                           options};
    scored.layers.resize(layers.size());
    parallelFor(std::ssize(layers), [&](Index i) {
        const Layer& layer = layers[i];
        Statistics& statistics = (scored.layers[i] = {layer.name, describe(layer.source)}).values;
        if (base && base != &layer) {
            const bool comparable = areComparable(*base, layer, recording, options) &&
                                    (layer.beats.empty() || layer.beats.marks(options.point));
            statistics = Comparison(*base, layer, signal, recording.gaps, comparable ? options : CompareOptions())
                             .statistics()
                             .values;
            std::erase_if(statistics, [&](const Statistic& statistic) {
                return !comparable && !statistic.name.starts_with("rate_");
            });
        }
        if (!rate.empty() && &layer != ecg) {
            const std::vector<double> own = ratePerSecond(layer, signal, recording.gaps);
            std::ranges::copy(ecgStatistics(normalisedRmsError(rate, own), normalisedRmsError(spoilt, own)),
                              std::back_inserter(statistics));
        }
    });
    Progress unwatched;
    for (MethodRow& row :
         base ? methodRows(*base, layers, recording, options, signal.whole(), unwatched) : std::vector<MethodRow>())
        std::ranges::find(scored.layers, row.layer, &ScoredLayer::name)->method = std::move(row.values);
    return scored;
}

} // namespace plethora
