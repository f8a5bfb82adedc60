// Prints the accuracy figures of docs/accuracy.md, as Markdown.

#include "core/detect/registry.h"
#include "core/signal/descriptive.h"
#include "core/text/text.h"
#include "tests/evaluation/contour_fit.h"
#include "tests/evaluation/evaluation.h"
#include "tests/evaluation/markdown.h"
#include "tests/evaluation/published_rates.h"
#include "tests/evaluation/risk_figures.h"
#include "tests/evaluation/tracker_fit.h"

#include "tests/evaluation/simulated_rater.h"
#include <iostream>
#include <set>

namespace plethora::evaluation {
namespace {

void printPeaks(const Path& shared, const Cases& cases) {
    table("Peaks on CapnoBase", {"Layer", "tp", "fp", "fn", "F1"});
    for (const Algorithm& algorithm : algorithms()) {
        if (!algorithm.gives("peak") || algorithm.id == qualityLayerName)
            continue;
        const Counts c =
            peakCounts(algorithm.input == Input::Ecg ? loadCapnoBase(shared, "ecg") : cases, algorithm.id);
        row({"`" + algorithm.id + "`", std::to_string(c.tp), std::to_string(c.fp), std::to_string(c.fn),
             percent(c.f1().value_or(missingValue), 3)});
    }
}

void printRates(const Path& shared, const Cases& cases, bool inArtifacts) {
    std::vector<std::string> heads{"Case"};
    for (const char* id : rateMethods)
        heads.insert(heads.end(), {std::string("`") + id + "`", "paper"});
    table(inArtifacts ? "NRMS error of the rate in artifacts, in % (the paper's Table 3)"
                      : "NRMS error of the rate, in % (the paper's Table 2)",
          heads);
    RateTable ours = rateErrors(cases, inArtifacts);
    const RateTable paper = publishedRateErrors(shared, inArtifacts, ours);
    std::erase_if(ours, [&](const auto& entry) { return !paper.contains(entry.first); });
    const auto print = [](const std::string& name, const auto& own, const auto& published) {
        std::vector<std::string> cells{name};
        for (std::size_t method = 0; method < rateMethods.size(); ++method)
            cells.insert(cells.end(), {fixedText(own(method), 2), fixedText(published(method), 2)});
        row(cells);
    };
    for (const auto& entry : ours)
        print(
            entry.first, [&](std::size_t m) { return entry.second.at(m); },
            [&](std::size_t m) { return paper.at(entry.first).at(m); });
    print("Mean", [&](std::size_t m) { return meanOf(ours, m); }, [&](std::size_t m) { return meanOf(paper, m); });
}

void printWaveletRates(const Cases& cases) {
    table("Wavelet rates on CapnoBase",
          {"Layer", "NRMS error, clean", "Within 5 bpm at 0 dB", "At -6 dB", "At -9 dB"});
    for (const std::string id : {"cwt", "rwa"}) {
        std::vector<std::string> cells{"`" + id + "`", percent(meanRateError(cases, id) / 100)};
        for (const double snrDb : {0, -6, -9})
            cells.push_back(percent(shareWithin5Bpm(cases, id, snrDb), 1));
        row(cells);
    }
}

void printContours(const Path& shared) {
    table("Contour points on PPG-BP", {"Layer", "Point", "Marked", "Within 50 ms", "RMS of those, ms", "Placed",
                                       "RMS of all placed, ms", "MRE"});
    for (const auto& [name, errors] : {std::pair{"`consensus`", consensusOnPpgBp(shared)},
                                       {"`statistical`", statisticalOnPpgBp(shared, false)},
                                       {"`statistical`, refitted", statisticalOnPpgBp(shared, true)}})
        for (const auto& [kind, e] : errors)
            if (kind != PointKind::Onset || name == std::string("`consensus`"))
                row({name, nameOf(kind), std::to_string(e.marked), percent(e.found(), 1),
                     fixedText(rootMeanSquare(e.ms), 1), std::to_string(e.allMs.size()),
                     fixedText(rootMeanSquare(e.allMs), 1), percent(mean(e.shares))});

    table("Diastolic peak of `consensus` on synthetic pulses",
          {"Noise", "Beats with a maximum", "Within 10 ms", "Beats with none", "Called observed"});
    for (const double noise : {0.0, 0.005, 0.01, 0.02, 0.05}) {
        const DiastolicResult d = diastolicOnSynthetic(noise);
        row({percent(noise, 1), std::to_string(d.maxima),
             percent(static_cast<double>(d.within10Ms) / static_cast<double>(d.maxima), 1),
             std::to_string(d.without), std::to_string(d.falselyObserved)});
    }
}

void printReview(const Path& shared, const Cases& cases) {
    table("Errors within the queue's first 5% of time, on CapnoBase", {"Layer", "Errors", "Shown", "Share"});
    QueueYield seeded;
    for (unsigned seed = 1; seed <= 5; ++seed) {
        const QueueYield one = queueOnSeededFaults(cases, seed);
        seeded = {seeded.errors + one.errors, seeded.shown + one.shown};
    }
    for (const auto& [name, yield] : {std::pair{"The labels, with seeded faults", seeded},
                                      {"`vocoder`", queueOnRealErrors(cases, "vocoder")},
                                      {"`consensus`", queueOnRealErrors(cases, "consensus")}})
        row({name, std::to_string(yield.errors), std::to_string(yield.shown), percent(yield.share(), 1)});
    table("The two annotators of PPG-BP", {"Point", "Mean absolute difference, ms"});
    for (const PointKind kind : {PointKind::Onset, PointKind::Peak, PointKind::Notch})
        row({nameOf(kind), fixedText(annotatorsApartOnPpgBp(shared, kind), 2)});
}

void printQuality(const Path& shared, const Cases& cases) {
    table("Artifacts and polarity", {"What", "Statistic"});
    const Flagging flagging = qualityOnCapnoBase(cases);
    const Polarity polarity = polarityOnFingers(shared);
    const auto outOf = [](Index part, Index whole) {
        return std::to_string(part) + " of " + std::to_string(whole);
    };
    row({"`quality`: labelled CapnoBase artifacts touched", outOf(flagging.touched, flagging.labelled)});
    row({"`quality`: CapnoBase time flagged", percent(flagging.shareOfTime)});
    row({"Upright finger recordings called inverted", outOf(polarity.warnedUpright, polarity.recordings)});
    row({"The same, turned over", outOf(polarity.warnedTurned, polarity.recordings)});
}

} // namespace
} // namespace plethora::evaluation

int main(int argc, char** argv) {
    using namespace plethora::evaluation;
    const std::set<std::string> parts{"peaks", "rates", "contours", "hard", "review"};
    const std::set<std::string> chosen(argv + std::min(argc, 2), argv + argc);
    if (argc < 2 || !std::ranges::includes(parts, chosen)) {
        std::cerr << "usage: evaluate FOLDER [peaks|rates|contours|hard|review...], where FOLDER holds data/ and "
                     "papers/\n";
        return 2;
    }
    const auto wants = [&](const char* part) { return chosen.empty() || chosen.contains(part); };
    try {
        const Path shared = argv[1];
        const Cases cases = loadCapnoBase(shared);
        if (wants("peaks")) {
            printPeaks(shared, cases);
            printQuality(shared, cases);
        }
        if (wants("hard"))
            printHardSets(shared);
        if (wants("review")) {
            printSimulatedReview(shared, cases);
            printReview(shared, cases);
        }
        if (wants("rates")) {
            printRates(shared, cases, false);
            printRates(shared, cases, true);
            printPublishedRates(shared);
            printWaveletRates(cases);
            printTracker(shared);
        }
        if (wants("contours")) {
            printContours(shared);
            printContourTuning(shared);
        }
    } catch (const std::exception& error) {
        std::cerr << "evaluate: " << error.what() << '\n';
        return 1;
    }
}
