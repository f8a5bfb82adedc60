#include "core/study/method_table.h"

#include "core/base/parallel.h"
#include "core/detect/registry.h"
#include "core/recording/channel_choice.h"
#include "core/review/wording.h"
#include "core/signal/descriptive.h"
#include "core/stats/covered_time.h"
#include "core/text/text.h"

#include <set>
#include <utility>

namespace plethora {
namespace {

bool isOfEcg(const Layer& layer, const OpenRecording& recording) {
    const Algorithm* maker = layer.source.kind == SourceKind::Algorithm ? findAlgorithm(layer.source.id) : nullptr;
    return maker && maker->input == Input::Ecg && !findEcgByName({&recording.signal(), 1});
}

void setFigure(Statistics& figures, const std::string& name, std::optional<double> value) {
    std::ranges::find(figures, name, &Statistic::name)->value = value;
}

Statistics figuresOf(const Layer& reference, const Layer& layer, const OpenRecording& recording,
                     CompareOptions options) {
    Statistics figures = methodFigures();
    const Channel& signal = recording.signal();
    const bool hasBeats = areComparable(reference, layer, recording, options);
    options.point = PointKind::Peak;
    const Comparison comparison(reference, layer, signal, recording.gaps,
                                hasBeats ? options : optionsForRates(options));
    std::vector<double> rateErrors;
    for (const RatePair& pair : comparison.ratePairs())
        rateErrors.push_back(pair.test - pair.reference);
    setFigure(figures, "rate_mae_bpm", summarise(rateErrors).meanAbsolute);
    setFigure(figures, "run_s", layer.runSeconds);
    if (!hasBeats)
        return figures;
    setFigure(figures, "f1", countsOf(comparison.pairs()).f1());
    for (const PointKind kind : pointKinds) {
        // After the search for a lag, what is left of a difference is mostly that search's own step.
        if (options.preset == Preset::Ecg || !reference.beats.marks(kind) || !layer.beats.marks(kind))
            continue;
        options.point = kind;
        std::vector<double> errorsMs;
        for (const PointPair& pair :
             Pairing(reference, layer, signal, recording.gaps, options).within(options.toleranceMs).pairs)
            errorsMs.push_back(pair.errorMs);
        setFigure(figures, std::string(nameOf(kind)) + "_rmse_ms", summarise(errorsMs).rms);
    }
    return figures;
}

} // namespace

const Statistics& methodFigures() {
    static const Statistics all = [] {
        Statistics figures{{"f1", "F1", Unit::Share},
                           {"onset_rmse_ms", "Onset", Unit::Milliseconds},
                           {"peak_rmse_ms", "Peak", Unit::Milliseconds},
                           {"notch_rmse_ms", "Notch", Unit::Milliseconds},
                           {"diastolic_rmse_ms", "Diastolic", Unit::Milliseconds},
                           {"rate_mae_bpm", "Rate", Unit::Bpm}};
        for (Statistic error : variabilityErrors({}, {})) {
            error.title.erase(error.title.rfind(' '));
            figures.push_back(error);
        }
        figures.push_back({"run_s", "Run time", Unit::Seconds});
        return figures;
    }();
    return all;
}

bool differsFromDefaults(const Source& source) {
    const Algorithm* algorithm = source.kind == SourceKind::Algorithm ? findAlgorithm(source.id) : nullptr;
    return algorithm && std::ranges::any_of(algorithm->parameters, [&](const ParameterInfo& info) {
               return source.parameters.contains(info.name) && source.parameters.at(info.name) != info.defaultValue;
           });
}

CompareOptions optionsAgainst(const Layer& reference, const OpenRecording& recording, CompareOptions options) {
    if (isOfEcg(reference, recording) && !options.aligns())
        options.preset = Preset::Ecg;
    return options;
}

SpanSet timeNotKept(const Layer* reference, std::span<const Layer> layers, const OpenRecording& recording) {
    const Channel& signal = recording.signal();
    SpanSet time = recording.gaps;
    if (reference)
        time = time | SpanSet(reference->artifactSpans()) |
               (SpanSet({signal.whole()}) - coveredTime(*reference, PointKind::Peak, signal));
    const auto quality = std::ranges::find(layers, qualityLayerName, &Layer::name);
    if (quality != layers.end() && (!reference || reference->source.kind == SourceKind::Algorithm))
        time = time | SpanSet(quality->artifactSpans());
    return time;
}

std::vector<VariabilityWindow> keptVariability(const Layer& layer, std::span<const Layer> layers,
                                               const OpenRecording& recording, const SpanSet& leftOut) {
    const Channel& signal = recording.signal();
    const auto pulses = std::ranges::find(layers, qualityLayerName, &Layer::name);
    if (!isOfEcg(layer, recording) || pulses == layers.end() || leftOut.spans().empty())
        return variabilityOf(layer, signal, leftOut);
    const double lagMs = Pairing(layer, *pulses, signal, recording.gaps, {.align = true}).lagMs().value_or(0);
    const Index lag = signal.samples(lagMs / 1000);
    std::vector<Beat> beats = layer.beats.slice(layer.beats.indicesIn(signal.whole().shifted(-lag)));
    for (Beat& beat : beats)
        beat = shifted(beat, lag);
    return variabilityOf({.beats = BeatList(beats), .artifacts = layer.artifacts}, signal, leftOut);
}

CompareOptions optionsForRates(const CompareOptions& options) {
    return {.keepArtifacts = options.keepArtifacts, .coveredOnly = options.coveredOnly};
}

std::vector<MethodRow> methodRows(const Layer& reference, std::span<const Layer> layers,
                                  const OpenRecording& recording, const CompareOptions& options, Span span,
                                  Progress& progress) {
    const Channel& signal = recording.signal();
    CompareOptions scored = optionsAgainst(reference, recording, options);
    Layer within = reference; // with all other time as its artifacts
    if (std::exchange(scored.keepArtifacts, false))
        within.artifacts.clear();
    for (const Span outside : SpanSet({span}).complementIn(signal.whole()))
        within.insert(Artifact{outside});
    const SpanSet leftOut = timeNotKept(&reference, layers, recording) | SpanSet(within.artifactSpans());
    const std::vector<VariabilityWindow> expected = keptVariability(reference, layers, recording, leftOut);
    std::vector<MethodRow> rows(layers.size());
    parallelFor(std::ssize(layers), [&](Index i) {
        progress.throwIfCancelled();
        if (layers[i].name == reference.name ||
            layers[i].name == qualityLayerName) // which only grades the beats of `consensus`
            return;
        const Source& source = layers[i].source;
        rows[i] = {layers[i].name,
                   figuresOf(within, layers[i], recording, scored),
                   reference.name,
                   scored.toleranceMs,
                   source.kind == SourceKind::Algorithm ? describe(source) : "",
                   differsFromDefaults(source)};
        rows[i].source += rows[i].isChanged ? ", changed from its defaults" : "";
        for (const Statistic& error :
             variabilityErrors(expected, keptVariability(layers[i], layers, recording, leftOut)))
            setFigure(rows[i].values, error.name, error.value);
    });
    std::erase_if(rows, [](const MethodRow& row) { return row.values.empty(); });
    return rows;
}

std::vector<MethodRow> medianRows(const std::vector<MethodRow>& rows) {
    std::vector<MethodRow> medians;
    for (const MethodRow& first : rows) {
        if (std::ranges::count(medians, first.layer, &MethodRow::layer) > 0)
            continue;
        MethodRow& pooled = medians.emplace_back(MethodRow{first.layer, methodFigures(), "", first.toleranceMs});
        std::set<std::string> references;
        std::set<std::string> sources;
        for (const MethodRow& row : rows) {
            if (row.layer != first.layer)
                continue;
            references.insert(row.reference);
            sources.insert(row.source);
            pooled.toleranceMs = row.toleranceMs == pooled.toleranceMs ? row.toleranceMs : missingValue;
        }
        pooled.reference = joined({references.begin(), references.end()}, "; ");
        pooled.source = joined({sources.begin(), sources.end()}, "; ");
        for (Statistic& figure : pooled.values) {
            std::vector<double> values;
            for (const MethodRow& row : rows)
                if (const auto value = row.layer == first.layer ? valueOf(row.values, figure.name) : std::nullopt)
                    values.push_back(*value);
            figure.value = values.empty() ? std::nullopt : std::optional(median(values));
        }
    }
    return medians;
}

} // namespace plethora
