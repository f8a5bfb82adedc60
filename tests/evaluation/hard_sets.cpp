#include "tests/evaluation/hard_sets.h"

#include "core/detect/registry.h"
#include "core/detect/risk/consensus.h"
#include "core/stats/matching.h"
#include "io/open/open.h"
#include "io/text/cells.h"
#include "io/text/decode.h"

#include <set>

namespace plethora::evaluation {
namespace {

constexpr Index toleranceMs = 150;
constexpr Index lagStepMs = 20;
constexpr Index largestLagMs = 5000;
constexpr Index largestDriftMs = 300;
constexpr std::size_t beatsPerLag = 300;
/// In the Challenge's sets, recordings whose numbers are this close may be of one patient.
constexpr int samePatientReach = 8;

constexpr std::string_view truthSuffix = "_ecg_beats.csv";

std::vector<std::string> namesIn(const Path& folder) {
    std::vector<std::string> names;
    for (const Path& file : std::vector<Path>(std::filesystem::directory_iterator(folder), {}))
        if (const std::string name = toText(file.filename()); name.ends_with(truthSuffix))
            names.push_back(name.substr(0, name.size() - truthSuffix.size()));
    std::ranges::sort(names);
    return names;
}

int numberIn(const std::string& name) {
    return std::stoi(name.substr(name.find_first_of("0123456789")));
}

/// Takes near numbers for one person, and deals each person to the fold that has the fewest recordings so far.
int dealtFold(const std::string& name, const Path& shared, const std::vector<std::string>& sets, int reach) {
    std::multiset<int> numbers;
    for (const std::string& set : sets)
        for (const std::string& other : namesIn(shared / "data" / set))
            numbers.insert(numberIn(other));
    std::array<int, foldCount> sizes{};
    auto fold = sizes.begin();
    int last = *numbers.begin();
    for (auto number = numbers.begin(); number != numbers.upper_bound(numberIn(name)); last = *number++) {
        if (*number - last > reach)
            fold = std::ranges::min_element(sizes);
        ++*fold;
    }
    return static_cast<int>(fold - sizes.begin());
}

int foldOf(const Path& shared, const std::string& set, const std::string& name) {
    if (set == "phone") // some people were recorded twice, and the set does not say who
        return foldCount - 1;
    if (set == "treadmill")
        return foldOfTreadmill(name);
    const bool isChallenge = set == "irregular" || set == "alarms";
    return isChallenge ? dealtFold(name, shared, {"irregular", "alarms"}, samePatientReach)
                       : dealtFold(name, shared, {set}, 0);
}

/// The file's ending, and how the set's notes say to open it.
std::pair<std::string, ImportSettings> howToOpen(const std::string& set) {
    ImportSettings settings{.invert = set == "daily" || set == "phone", .roles = {{ChannelRole::Ecg, noChannel}}};
    settings.channel = set == "irregular" || set == "alarms" ? "PLETH"
                       : set == "daily"                      ? "ppg"
                       : set == "phone"                      ? "R"
                                                             : "PPG";
    settings.timeColumn = set == "daily" ? "timestamp" : "";
    const std::map<std::string, std::string> endings{
        {"treadmill", ".mat"}, {"exercise", ".edf"}, {"daily", ".csv.gz"}, {"phone", ".csv"}};
    return {endings.contains(set) ? endings.at(set) : ".hea", settings};
}

void forEachRow(const Path& file, const std::function<void(const Cells&)>& visit) {
    const std::string text = readText(file);
    Lines lines(text);
    lines.next();
    while (const auto line = lines.next())
        if (!line->empty())
            visit(splitCells(*line, ','));
}

Index millisecondsIn(std::string_view cell) {
    const std::optional<double> seconds = cellNumber(cell);
    if (!seconds)
        throw std::runtime_error("not a time: " + std::string(cell));
    return std::llround(1000 * *seconds);
}

std::vector<Index> lagsAround(Index centre, Index reach) {
    std::vector<Index> lags;
    for (Index lag = centre - reach; lag <= centre + reach; lag += lagStepMs)
        lags.push_back(lag);
    return lags;
}

/// The heartbeats, each moved by its block's lag. A short rest joins the block before it.
std::vector<Index> alignedBeats(std::span<const Index> beats, const std::vector<Index>& peaks, Index lag) {
    std::vector<Index> aligned;
    while (!beats.empty()) {
        const std::span<const Index> block =
            beats.first(beats.size() < beatsPerLag * 3 / 2 ? beats.size() : beatsPerLag);
        const Index own = bestLag(block, peaks, toleranceMs, lagsAround(lag, largestDriftMs));
        for (const Index beat : block)
            aligned.push_back(beat + own);
        beats = beats.subspan(block.size());
    }
    std::ranges::sort(aligned);
    return aligned;
}

} // namespace

int foldOfTreadmill(const std::string& name) {
    return numberIn(name) / 2 % foldCount;
}

std::vector<HardRecording> loadHardSet(const Path& shared, const std::string& set) {
    const Path folder = shared / "data" / set;
    const auto [ending, settings] = howToOpen(set);
    std::vector<HardRecording> all;
    for (const std::string& name : namesIn(folder)) {
        const Path file = folder / (name + ending);
        HardRecording hard{set, name, foldOf(shared, set, name),
                           applySettings(readRecording(file, settings), settings, file)};
        forEachRow(folder / (name + std::string(truthSuffix)),
                   [&](const Cells& row) { hard.heartbeats.push_back(millisecondsIn(row.at(0))); });
        forEachRow(folder / (name + "_excluded.csv"), [&](const Cells& row) {
            (row.at(2) == "ppg flat" ? hard.flat : hard.unreadable)
                .push_back({millisecondsIn(row.at(0)), millisecondsIn(row.at(1))});
        });
        all.push_back(std::move(hard));
    }
    return all;
}

risk::Model readModel(const Path& file) {
    const std::string text = readText(file);
    std::vector<std::int16_t> numbers;
    for (Lines lines(text); const auto line = lines.next();)
        for (const std::string_view cell : line->starts_with("//") ? Cells() : splitCells(*line, ','))
            if (!cell.empty())
                numbers.push_back(static_cast<std::int16_t>(std::stoi(std::string(cell))));
    return risk::Model(numbers);
}

const risk::Model& heldOutModel(int fold) {
    static const std::vector<risk::Model> models = [] {
        std::vector<risk::Model> read;
        for (int k = 0; k < foldCount; ++k)
            read.push_back(readModel(Path(PLETHORA_FOLDS_DIR) / ("without_" + std::to_string(k) + ".inc")));
        return read;
    }();
    return models.at(fold);
}

HeldOutLayers heldOutLayers(const OpenRecording& recording, int fold) {
    Run consensus = runOn(recording, consensusWith(heldOutModel(fold)));
    consensus.cache.reset();
    const Layer beats = consensus.whole();
    Run quality = runOn(recording, *findAlgorithm(qualityLayerName));
    quality.algorithm.run = [&](const Job&) { return qualityOf(beats); };
    return {beats, quality.whole()};
}

double EcgScore::f1() const {
    const auto found = static_cast<double>(2 * truePeaks.size());
    return found / (found + static_cast<double>(falsePeaks.size() + missed.size()));
}

EcgScore scoreAgainstEcg(const HardRecording& hard, const std::vector<Index>& peaks) {
    const Channel& signal = hard.recording.signal();
    const auto positionOf = [&](Index ms) { return signal.samples(static_cast<double>(ms) / 1000); };
    std::vector<Index> peaksMs;
    for (const Index peak : peaks)
        peaksMs.push_back(std::llround(1000 * signal.seconds(peak)));
    const Index lag = bestLag(hard.heartbeats, peaksMs, toleranceMs, lagsAround(0, largestLagMs));
    const std::vector<Index> beats = alignedBeats(hard.heartbeats, peaksMs, lag);

    const Span covered{positionOf(beats.front() - toleranceMs), positionOf(beats.back() + toleranceMs)};
    std::vector<Span> unscored = SpanSet({covered}).complementIn(signal.whole());
    for (const Span span : hard.unreadable)
        unscored.push_back({positionOf(span.begin + lag), positionOf(span.end + lag)});
    for (const Span span : hard.flat)
        unscored.push_back({positionOf(span.begin), positionOf(span.end)});
    EcgScore score{.unscored = SpanSet(SpanSet(std::move(unscored)).partsIn(signal.whole()))};

    std::vector<bool> isFound(beats.size());
    std::vector<bool> isTrue(peaks.size());
    for (const Match match : matchPoints(beats, peaksMs, toleranceMs))
        isFound[match.reference] = isTrue[match.test] = true;
    const auto counts = [&](Index position) {
        return signal.whole().contains(position) && !score.unscored.contains(position);
    };
    for (std::size_t i = 0; i < peaks.size(); ++i)
        if (counts(peaks[i]))
            (isTrue[i] ? score.truePeaks : score.falsePeaks).push_back(peaks[i]);
    for (std::size_t i = 0; i < beats.size(); ++i)
        if (!isFound[i] && counts(positionOf(beats[i])))
            score.missed.push_back(positionOf(beats[i]));
    return score;
}

std::vector<bool> claimMissed(const std::vector<Index>& possible, const EcgScore& score, const Channel& signal,
                              double reachS) {
    std::vector<bool> isClaimed(possible.size());
    for (const Match match : matchPoints(score.missed, possible, signal.samples(reachS)))
        isClaimed[match.test] = true;
    return isClaimed;
}

} // namespace plethora::evaluation
