#include "tests/evaluation/simulated_rater.h"

#include "core/detect/risk/set_aside.h"
#include "core/edits/span_edits.h"
#include "core/review/gallery_tiles.h"
#include "io/open/open.h"
#include "tests/evaluation/markdown.h"

namespace plethora::evaluation {
namespace {

constexpr Index tilesOnAPage = 24;

std::vector<Index> errorsOf(const EcgScore& score, const SpanSet& leftOut) {
    std::vector<Index> errors = score.falsePeaks;
    errors.insert(errors.end(), score.missed.begin(), score.missed.end());
    std::erase_if(errors, [&](Index position) { return leftOut.contains(position); });
    return errors;
}

Index countWithin(const std::vector<Index>& positions, const SpanSet& spans) {
    return std::ranges::count_if(positions, [&](Index position) { return spans.contains(position); });
}

void reviewOne(const Assessed& assessed, double tilesPerHour, SimulatedReview& sums,
               std::map<ReasonKind, Index>& tilesByReason) {
    const auto& [hard, layers, score] = assessed;
    const Channel& signal = hard.recording.signal();
    const Evidence evidence = evidenceFrom(std::make_shared<const OpenRecording>(hard.recording),
                                           std::array{layers.consensus, layers.quality});
    Layer layer{"simulated", {SourceKind::Rater, "simulated"}};
    applyChange(layer, copyLayer(layers.consensus));
    applyChange(layer, acceptUnseen(layer, layers.quality.artifacts, layers.quality.artifacts, defaultStrictness));
    const SpanSet lost = SpanSet(layer.artifactSpans()) | hard.recording.gaps;

    std::vector<Doubt> doubts = stillOpen(findDoubts(layer, evidence, signal.whole()), layer, PointScope::Peaks);
    sums.queued += std::ssize(doubts);
    const double seconds = signal.seconds(signal.length());
    doubts.resize(std::min(doubts.size(), static_cast<std::size_t>(seconds / 3600 * tilesPerHour + 1e-6)));
    std::vector<Tile> tiles;
    for (; !doubts.empty(); doubts = stillOpen(doubts, layer, PointScope::Peaks)) {
        const GalleryPage page = doubtPage(doubts, layer, signal, PointScope::Peaks, true, tilesOnAPage);
        tiles.insert(tiles.end(), page.tiles.begin(), page.tiles.end());
        tilesByReason[page.reason.value_or(ReasonKind::SetAside)] += std::ssize(page.tiles);
        layer = outcomeOf(page, layer, signal, "motion").layer;
    }

    const std::vector<Index> before = errorsOf(score, lost);
    const std::vector<Index> confirmed =
        errorsOf(scoreAgainstEcg(hard, layer.beats.positions(PointKind::Peak)), lost);
    std::vector<Span> views;
    for (const Tile& tile : tiles) {
        views.push_back(tile.view);
        sums.preselectedRight += countWithin(confirmed, SpanSet({tile.span})) == 0 ? 1 : 0;
    }
    const SpanSet seen(std::move(views));
    sums.seconds += seconds;
    sums.keptSeconds += signal.seconds(signal.length() - lost.totalLength());
    for (const std::vector<Index>* peaks : {&score.truePeaks, &score.falsePeaks})
        sums.beats += std::ssize(*peaks) - countWithin(*peaks, lost);
    sums.errorsBefore += std::ssize(before);
    sums.errorsLeft += std::ssize(before) - countWithin(before, seen);
    sums.tiles += std::ssize(tiles);
    sums.clicks += countWithin(confirmed, seen);
}

} // namespace

SimulatedReview simulateReview(std::span<const Assessed> recordings, double tilesPerHour) {
    SimulatedReview sums;
    std::map<ReasonKind, Index> tilesByReason;
    for (const Assessed& assessed : recordings)
        reviewOne(assessed, tilesPerHour, sums, tilesByReason);
    for (const auto& [reason, tiles] : tilesByReason)
        sums.pagesPerDay += std::llround(std::ceil(sums.perDay(tiles) / tilesOnAPage));
    return sums;
}

double queueRowsPerHour(const Cases& cases) {
    double rows = 0;
    double hours = 0;
    for (const auto& [name, recording] : cases) {
        const Evidence evidence = evidenceOf(recording);
        const Channel& signal = recording.signal();
        rows += static_cast<double>(findDoubts(evidence.model.value(), evidence, signal.whole()).size());
        hours += signal.seconds(signal.length()) / 3600;
    }
    return rows / hours;
}

Cases loadLong(const Path& shared) {
    const Path file = shared / "data/long/S2.csv.gz";
    return {{"S2", applySettings(readRecording(file, {}), {}, file)}};
}

void printSimulatedReview(const Path& shared, const Cases& capnoBase) {
    const std::vector<Assessed> recordings = assessSets(shared, intensiveCareSets);
    table("A simulated review of intensive care",
          {"Tiles an hour, at most", "Kept", "Errors in 1,000 beats, before", "After", "Tiles a day",
           "Preselected right", "Keys a day, if all were", "Further clicks a day"});
    for (const int tilesPerHour : {30, 60, 120, 600}) {
        const SimulatedReview r = simulateReview(recordings, tilesPerHour);
        row({std::to_string(tilesPerHour), percent(r.keptSeconds / r.seconds, 1),
             fixedText(r.perThousand(r.errorsBefore), 1), fixedText(r.perThousand(r.errorsLeft), 1),
             fixedText(r.perDay(r.tiles), 0),
             percent(static_cast<double>(r.preselectedRight) / static_cast<double>(r.tiles), 0),
             std::to_string(r.keysPerDay()), fixedText(r.perDay(r.clicks), 0)});
    }
    table("The queue of `consensus`", {"Set", "Rows an hour"});
    row({"CapnoBase", fixedText(queueRowsPerHour(capnoBase), 1)});
    row({"`long`", fixedText(queueRowsPerHour(loadLong(shared)), 1)});
}

} // namespace plethora::evaluation
