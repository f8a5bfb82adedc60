#include "core/detect/registry.h"
#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "core/stats/agreement.h"
#include "core/stats/rate.h"
#include "core/study/scoring.h"
#include "io/open/open.h"
#include "io/text/cells.h"
#include "io/text/decode.h"
#include "tests/evaluation/evaluation.h"

#include <random>

namespace plethora::evaluation {
namespace {

Layer run(const OpenRecording& recording, const std::string& id) {
    return runOn(recording, *findAlgorithm(id)).whole();
}

} // namespace

Cases loadCapnoBase(const Path& shared, const std::string& channel) {
    Cases cases;
    for (const Path& file :
         std::vector<Path>(std::filesystem::directory_iterator(shared / "data" / "capnobase"), {}))
        if (file.extension() == ".mat")
            cases.emplace(toText(file.filename()).substr(0, 4),
                          applySettings(readRecording(file, {}), {channel}, file));
    return cases;
}

Counts peakCounts(const Cases& cases, const std::string& id) {
    Counts counts;
    for (const auto& [name, recording] : cases)
        counts += compareLayers(*recording.labels(), run(recording, id), recording.signal(), recording.gaps,
                                {.toleranceMs = 50})
                      .counts;
    return counts;
}

RateTable rateErrors(const Cases& cases, bool inArtifacts) {
    RateTable table;
    for (const auto& [name, recording] : cases) {
        const Channel& signal = recording.signal();
        std::vector<double> reference = ecgRate(recording, nullptr);
        if (inArtifacts)
            reference = withinArtifacts(reference, *recording.labels(), signal);
        for (std::size_t method = 0; method < rateMethods.size() && normalisedRmsError(reference, reference);
             ++method)
            table[name].at(method) =
                100 * normalisedRmsError(
                          reference, ratePerSecond(run(recording, rateMethods.at(method)), signal, recording.gaps))
                          .value_or(missingValue);
    }
    return table;
}

RateTable publishedRateErrors(const Path& shared, bool inArtifacts, const RateTable& ours) {
    const std::string paper = readText(shared / "papers" / "karlen-phase-vocoder.txt");
    const std::size_t begin = paper.find(inArtifacts ? "**Table 3.**" : "**Table 2.**");
    Lines lines(std::string_view(paper).substr(begin, paper.find("Average", begin) - begin));
    RateTable table;
    while (const auto line = lines.next()) {
        const Cells cells = splitCells(*line, '\t');
        if (const std::string name(cells[0].substr(0, 4)); cells.size() == 6 && ours.contains(name))
            for (std::size_t method = 0; method < rateMethods.size(); ++method)
                table[name].at(method) = cellNumber(cells[method + 1]).value();
    }
    return table;
}

double meanOf(const RateTable& table, std::size_t method) {
    std::vector<double> values;
    for (const auto& [name, row] : table)
        values.push_back(row.at(method));
    return mean(values);
}

double meanRateError(const Cases& cases, const std::string& id) {
    std::vector<double> errors;
    for (const auto& [name, recording] : cases)
        errors.push_back(100 * normalisedRmsError(ecgRate(recording, nullptr),
                                                  ratePerSecond(run(recording, id), recording.signal(), {}))
                                   .value());
    return mean(errors);
}

double shareWithin5Bpm(const Cases& cases, const std::string& id, double snrDb) {
    std::mt19937 random(1);
    std::normal_distribution normal;
    std::vector<double> hits;
    for (const auto& [name, recording] : cases) {
        Channel signal = recording.signal();
        std::vector<double> values = signal.read(signal.whole());
        std::vector<double> noise(values.size());
        std::ranges::generate(noise, [&] { return normal(random); });
        const Filter band = butterworthBandPass(0.5, 5, signal.rateHz);
        noise = filterZeroPhase(band, noise, 0);
        const double gain = standardDeviation(values) / standardDeviation(noise) * std::pow(10, -snrDb / 20);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] += gain * noise[i];
        signal.source = inMemory(std::move(values));
        const std::vector<double> ours = ratePerSecond(Run{*findAlgorithm(id), signal}.whole(), signal, {});
        const std::vector<double> reference = ecgRate(recording, nullptr);
        for (std::size_t second = 0; second < reference.size(); ++second)
            if (!std::isnan(reference[second]))
                hits.push_back(std::abs(ours[second] - reference[second]) <= 5 ? 1 : 0);
    }
    return mean(hits);
}

Flagging qualityOnCapnoBase(const Cases& cases) {
    Flagging result;
    for (const auto& [name, recording] : cases) {
        const SpanSet flagged(run(recording, qualityLayerName).artifactSpans());
        for (const Artifact& interval : recording.labels()->artifacts) {
            ++result.labelled;
            result.touched += flagged.overlaps(interval.span) ? 1 : 0;
        }
        result.shareOfTime += static_cast<double>(flagged.totalLength()) /
                              static_cast<double>(recording.signal().length() * std::ssize(cases));
    }
    return result;
}

} // namespace plethora::evaluation
