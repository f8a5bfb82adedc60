#include "tests/evaluation/published_rates.h"

#include "core/detect/registry.h"
#include "core/signal/descriptive.h"
#include "core/stats/rate.h"
#include "tests/evaluation/markdown.h"
#include "tests/evaluation/synthetic_ectopy.h"

namespace plethora::evaluation {
namespace {

void printRateRow(const std::string& name, const std::vector<RateCase>& cases) {
    const auto medianOf = [&](const std::string& id, const Parameters& changes) {
        std::vector<double> errors;
        for (const RateCase& recording : cases)
            if (const double error = nrmsPercent(recording, id, changes); !std::isnan(error))
                errors.push_back(error);
        return fixedText(median(errors), 1) + " / " + fixedText(mean(errors), 1);
    };
    row({name, medianOf("pan-tompkins", {}), medianOf("pan-tompkins", {{"low_hz", 2}}), medianOf("vocoder", {}),
         medianOf("vocoder", {{"pool_bins", 0}}), medianOf("vocoder-frequency", {})});
}

/// Against the mean rate of the true beats over the last 20 s.
RateCase syntheticRateCase(const Script& script) {
    const Recording recording = synthesize(script);
    const std::vector<Index> heartbeats = recording.labels.at(1).beats.positions(PointKind::Peak);
    return {.pulse = recording.channels.at(0),
            .reference = meanRate(heartbeats, script.rateHz, {}, {0, std::llround(script.durationS)})};
}

std::vector<RateCase> atSeveralRates(const std::function<Script(double bpm)>& scriptAt) {
    std::vector<RateCase> cases;
    for (const double bpm : {55, 65, 75, 85, 95})
        cases.push_back(syntheticRateCase(scriptAt(bpm)));
    return cases;
}

} // namespace

double nrmsPercent(const RateCase& recording, const std::string& id, const Parameters& changes) {
    const Channel& pulse = recording.pulse;
    const std::vector<double> found =
        ratePerSecond(Run{*findAlgorithm(id), pulse, changes}.whole(), pulse, findGaps(pulse));
    std::vector<double> reference(found.size(), missingValue);
    for (const RatePoint point : recording.reference)
        if (const Index second = std::llround(point.timeS);
            second >= rateRunInSeconds && second < std::ssize(found))
            reference[second] = point.bpm;
    return 100 * normalisedRmsError(reference, found).value_or(missingValue);
}

void printPublishedRates(const std::filesystem::path& shared) {
    table("NRMS error of the rate on hard pulses, in %: median / mean",
          {"Set", "`pan-tompkins`", "with `low_hz=2`", "`vocoder`", "with `pool_bins=0`", "`vocoder-frequency`"});
    for (const char* set : {"sinus", "af", "irregular", "alarms", "phone"})
        printRateRow(set, loadRateCases(shared, set, {rateWindowSeconds, 0}));
    for (const double wave : {0.3, 0.5, 0.7})
        printRateRow("synthetic, dicrotic wave of " + numberText(wave), atSeveralRates([&](double bpm) {
                         return Script{.durationS = 180, .bpm = bpm, .dicroticWave = wave};
                     }));
    for (const int beats : {2, 3, 4})
        printRateRow("synthetic, one beat in " + std::to_string(beats) + " early",
                     atSeveralRates([&](double bpm) { return ectopicScript(bpm, beats); }));
    printRateRow("synthetic, one beat in 2 early from the start",
                 atSeveralRates([](double bpm) { return ectopicScript(bpm, 2, 0); }));
}

} // namespace plethora::evaluation
