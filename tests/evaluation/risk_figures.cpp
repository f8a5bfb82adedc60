#include "tests/evaluation/risk_figures.h"

#include "core/detect/risk/set_aside.h"
#include "core/signal/descriptive.h"
#include "io/open/open.h"
#include "io/text/cells.h"
#include "io/text/decode.h"

namespace plethora::evaluation {
namespace {

void addToBin(std::vector<ReliabilityBin>& bins, double chance, bool isError) {
    ReliabilityBin& bin =
        *std::find_if(bins.begin(), bins.end() - 1, [&](const auto& b) { return chance < b.limit; });
    ++bin.count;
    bin.expectedErrors += chance;
    bin.errors += isError ? 1 : 0;
}

std::vector<std::pair<HardRecording, HeldOutLayers>> treadmillLayers(const Path& shared, bool withFurtherChannels) {
    std::vector<std::pair<HardRecording, HeldOutLayers>> all;
    for (HardRecording& hard : loadHardSet(shared, "treadmill")) {
        if (!withFurtherChannels)
            hard.recording.roles.clear();
        all.emplace_back(hard, heldOutLayers(hard));
    }
    return all;
}

/// The count of beats at a position, with a share for the interval that holds it.
double beatsUpTo(const std::vector<Index>& peaks, Index position) {
    const auto after = std::clamp(std::ranges::upper_bound(peaks, position), peaks.begin() + 1, peaks.end() - 1);
    return static_cast<double>(after - peaks.begin()) +
           static_cast<double>(position - *after) / static_cast<double>(*after - *(after - 1));
}

} // namespace

std::vector<Assessed> assessSets(const Path& shared, const std::vector<std::string>& sets) {
    std::vector<Assessed> all;
    for (const std::string& set : sets) {
        for (const HardRecording& hard : loadHardSet(shared, set)) {
            const HeldOutLayers layers = heldOutLayers(hard);
            all.push_back({hard, layers, scoreAgainstEcg(hard, layers.consensus.beats.positions(PointKind::Peak))});
        }
    }
    return all;
}

std::vector<double> f1sOf(std::span<const Assessed> recordings) {
    std::vector<double> f1s;
    for (const Assessed& assessed : recordings)
        f1s.push_back(assessed.score.f1());
    return f1s;
}

KeptTime keptTime(std::span<const Assessed> recordings, double strictness) {
    KeptTime kept;
    for (const auto& [hard, layers, score] : recordings) {
        const Channel& signal = hard.recording.signal();
        const std::vector<Artifact> artifacts = setAside(layers.quality, strictness);
        const SpanSet bad = SpanSet(spansOf(artifacts)) | hard.recording.gaps;

        const auto outside = [](const std::vector<Index>& positions, const SpanSet& spans) {
            return std::ranges::count_if(positions, [&](Index position) { return !spans.contains(position); });
        };
        kept.seconds += signal.seconds(signal.length());
        kept.keptSeconds += signal.seconds(signal.length() - bad.totalLength());
        kept.artifacts += std::ssize(artifacts);
        kept.beats += outside(score.truePeaks, bad) + outside(score.falsePeaks, bad);
        kept.errors += outside(score.falsePeaks, bad) + outside(score.missed, bad);

        kept.expectedErrors += expectedErrors(layers.consensus, bad | score.unscored);
    }
    return kept;
}

ReliabilityCurves reliabilityOf(std::span<const Assessed> recordings) {
    const std::vector<ReliabilityBin> bins{{0.001}, {0.003}, {0.01}, {0.03}, {0.1}, {0.3}, {1}};
    ReliabilityCurves result{bins, bins};
    for (const auto& [hard, layers, score] : recordings) {
        for (const Beat& beat : layers.consensus.beats.all())
            if (!score.unscored.contains(beat.anchor()))
                addToBin(result.beats, 1 - beat.confidence,
                         std::ranges::binary_search(score.falsePeaks, beat.anchor()));
        const std::vector<PossibleBeat>& possible = layers.consensus.possibleBeats;
        std::vector<Index> positions(possible.size());
        std::ranges::transform(possible, positions.begin(), &PossibleBeat::position);
        const std::vector<bool> isMissed = claimMissed(positions, score, hard.recording.signal());
        for (std::size_t i = 0; i < possible.size(); ++i)
            if (!score.unscored.contains(positions[i]))
                addToBin(result.possibleBeats, possible[i].probability, isMissed[i]);
    }
    return result;
}

double qualityDiceOnTroika(const Path& shared, bool withFurtherChannels) {
    const std::string masks = readText(shared / "data/troika/artifacts.csv");
    Index both = 0;
    Index either = 0;
    for (const auto& [hard, layers] : treadmillLayers(shared, withFurtherChannels)) {
        const auto positionIn = [&signal = hard.recording.signal()](std::string_view cell) {
            return signal.samples(cellNumber(cell).value_or(0));
        };
        Span judged;
        std::vector<Span> drawn;
        for (Lines lines(masks); const auto line = lines.next();) {
            if (const Cells cells = splitCells(*line, ','); cells.at(0) == hard.name + ".mat") {
                judged = Span{0, positionIn(cells.at(1))}.clippedTo(hard.recording.signal().whole());
                drawn.push_back({positionIn(cells.at(2)), positionIn(cells.at(3))});
            }
        }
        const SpanSet labelled(SpanSet(drawn).partsIn(judged));
        const SpanSet flagged(SpanSet(layers.quality.artifactSpans()).partsIn(judged));
        both += 2 * (labelled & flagged).totalLength();
        either += labelled.totalLength() + flagged.totalLength();
    }
    return static_cast<double>(both) / static_cast<double>(either);
}

double beatRateErrorOnTroika(const Path& shared, bool withFurtherChannels) {
    constexpr double windowS = 8;
    constexpr double stepS = 2;
    std::vector<double> means;
    for (const auto& [hard, layers] : treadmillLayers(shared, withFurtherChannels)) {
        const Channel& signal = hard.recording.signal();
        const Channel reference =
            readRecording(shared / "data/troika" / (hard.name + "_BPMtrace.mat"), {.rateHz = 1 / stepS})
                .channels.at(0);
        const std::vector<Index> peaks = layers.consensus.beats.positions(PointKind::Peak);
        std::vector<double> errors;
        for (Index k = 0; k < reference.length(); ++k) {
            const double startS = stepS * static_cast<double>(k);
            const double beats =
                beatsUpTo(peaks, signal.samples(startS + windowS)) - beatsUpTo(peaks, signal.samples(startS));
            errors.push_back(std::abs(60 * beats / windowS - reference.at(k)));
        }
        means.push_back(mean(errors));
    }
    return mean(means);
}

} // namespace plethora::evaluation
