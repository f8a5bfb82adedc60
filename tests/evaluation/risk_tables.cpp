// The tables of docs/accuracy.md on the hard sets.

#include "core/detect/registry.h"
#include "core/detect/risk/set_aside.h"
#include "core/signal/descriptive.h"
#include "tests/evaluation/markdown.h"
#include "tests/evaluation/risk_figures.h"

namespace plethora::evaluation {
namespace {

using AssessedSets = std::map<std::string, std::vector<Assessed>>;

std::string withQuartiles(const std::vector<double>& f1s) {
    const auto at = [&](double share) { return fixedText(100 * quantile(f1s, share), 1); };
    return fixedText(100 * median(f1s), 2) + " (" + at(0.25) + " to " + at(0.75) + ")";
}

void printHardPeaks(const AssessedSets& sets) {
    std::vector<std::string> heads{"Layer"};
    heads.insert(heads.end(), hardSets.begin(), hardSets.end());
    table("Peaks on the hard sets: median F1 in %, and quartiles", heads);
    for (const Algorithm& algorithm : algorithms()) {
        if (!algorithm.gives("peak") || algorithm.input == Input::Ecg || algorithm.id == qualityLayerName)
            continue;
        std::vector<std::string> cells{"`" + algorithm.id + "`"};
        for (const std::string& set : hardSets) {
            std::vector<double> f1s;
            for (const auto& [hard, layers, score] : sets.at(set)) {
                Run run = runOn(hard.recording, algorithm);
                run.cycles = layers.consensus;
                const Layer layer = algorithm.id == defaultLayerName() ? layers.consensus : run.whole();
                f1s.push_back(scoreAgainstEcg(hard, layer.beats.positions(PointKind::Peak)).f1());
            }
            cells.push_back(withQuartiles(f1s));
        }
        row(cells);
    }
}

void printKeptTime(const AssessedSets& sets) {
    table("Time kept, and the errors in it",
          {"Set", "Kept", "Artifacts an hour", "Beats scored", "Errors", "Expected", "Ratio"});
    for (const std::string& set : hardSets) {
        const KeptTime kept = keptTime(sets.at(set), defaultStrictness);
        row({set, percent(kept.share(), 1), fixedText(3600 * static_cast<double>(kept.artifacts) / kept.seconds, 0),
             std::to_string(kept.beats), std::to_string(kept.errors), fixedText(kept.expectedErrors, 1),
             kept.errors > 0 ? fixedText(kept.expectedErrors / static_cast<double>(kept.errors), 2) : ""});
    }
}

void printRiskCurves(const std::vector<Assessed>& intensiveCare) {
    table("Errors against time kept in intensive care, in 1,000 kept beats",
          {"Strictness", "Kept", "Errors", "Expected"});
    for (int tenths = 0; tenths < 10; ++tenths) {
        const KeptTime kept = keptTime(intensiveCare, tenths / 10.0);
        const auto share = [&](auto count) { return fixedText(kept.perThousand(static_cast<double>(count)), 1); };
        row({fixedText(tenths / 10.0, 1), percent(kept.share(), 1), share(kept.errors),
             share(kept.expectedErrors)});
    }
    table("Reliability in intensive care", {"Chance of an error, under", "Beats", "Expected false", "False",
                                            "Possible beats", "Expected missed", "Missed"});
    const ReliabilityCurves reliability = reliabilityOf(intensiveCare);
    for (std::size_t k = 0; k < reliability.beats.size(); ++k) {
        std::vector<std::string> cells{percent(reliability.beats[k].limit, 1)};
        for (const ReliabilityBin& bin : {reliability.beats[k], reliability.possibleBeats[k]})
            cells.insert(cells.end(),
                         {std::to_string(bin.count), fixedText(bin.expectedErrors, 0), std::to_string(bin.errors)});
        row(cells);
    }
}

void printTreadmill(const Path& shared) {
    table("TROIKA", {"Channels", "`quality`: Dice", "`consensus`: error of the beats' rate, bpm"});
    for (const bool withFurther : {true, false})
        row({withFurther ? "two pulses and the accelerometer" : "one pulse",
             fixedText(qualityDiceOnTroika(shared, withFurther), 3),
             fixedText(beatRateErrorOnTroika(shared, withFurther), 2)});
}

} // namespace

void printHardSets(const Path& shared) {
    AssessedSets sets;
    for (const std::string& set : hardSets)
        sets[set] = assessSets(shared, {set});
    std::vector<Assessed> intensiveCare;
    for (const std::string& set : intensiveCareSets)
        std::ranges::copy(sets[set], std::back_inserter(intensiveCare));
    printKeptTime(sets);
    printRiskCurves(intensiveCare);
    printTreadmill(shared);
    printHardPeaks(sets);
}

} // namespace plethora::evaluation
