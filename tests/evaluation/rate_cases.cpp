#include "tests/evaluation/rate_cases.h"

#include "io/open/open.h"
#include "io/text/cells.h"
#include "io/text/decode.h"

namespace plethora::evaluation {
namespace {

constexpr double referenceStepSeconds = 2;

/// How to read a set, from its description.
struct RateSet {
    std::string ending;
    ImportSettings settings;
    double lagS = 0; ///< of the pulse's clock behind the ECG's, where that matters to a mean rate
};

RateSet rateSetOf(const std::string& set) {
    if (set == "treadmill")
        return {".mat", {.channel = "PPG"}};
    if (set == "exercise")
        return {".edf", {.channel = "PPG"}};
    if (set == "daily")
        return {".csv.gz", {.channel = "ppg", .invert = true, .timeColumn = "timestamp"}, -3.3};
    if (set == "phone")
        return {".csv", {.channel = "R", .invert = true}};
    return {".hea", {}};
}

std::vector<double> columnOfTable(const Path& path, std::size_t column) {
    const std::string text = readText(path);
    Lines lines(text);
    lines.next();
    std::vector<double> values;
    while (const auto line = lines.next())
        values.push_back(cellNumber(splitCells(*line, ',').at(column)).value_or(missingValue));
    return values;
}

std::vector<RatePoint> rateOfEcgBeats(const std::string& stem, RateWindow window, double lagS) {
    const std::vector<double> beats = columnOfTable(stem + "_ecg_beats.csv", 0);
    const std::vector<double> starts = columnOfTable(stem + "_excluded.csv", 0);
    const std::vector<double> ends = columnOfTable(stem + "_excluded.csv", 1);
    std::vector<RatePoint> rate;
    for (int step = 0; !beats.empty() && step * referenceStepSeconds < beats.back() + lagS; ++step) {
        const double timeS = step * referenceStepSeconds;
        const double fromS = timeS - lagS - window.beforeS;
        const double toS = timeS - lagS + window.afterS;
        bool isScored = fromS >= beats.front() && toS <= beats.back();
        for (std::size_t k = 0; k < starts.size(); ++k)
            isScored = isScored && (ends[k] <= fromS || starts[k] >= toS);
        const auto first = std::ranges::lower_bound(beats, fromS);
        const auto count = std::ranges::lower_bound(beats, toS) - first;
        if (isScored && count >= 2)
            rate.push_back({timeS, 60 * static_cast<double>(count - 1) / (first[count - 1] - *first)});
    }
    return rate;
}

} // namespace

std::vector<RateCase> loadRateCases(const Path& shared, const std::string& set, RateWindow window) {
    constexpr std::string_view beatsEnding = "_ecg_beats.csv";
    const RateSet how = rateSetOf(set);
    std::vector<RateCase> cases;
    for (const auto& entry : std::filesystem::directory_iterator(shared / "data" / set)) {
        std::string stem = entry.path().string();
        if (!stem.ends_with(beatsEnding))
            continue;
        stem.resize(stem.size() - beatsEnding.size());
        const Path file = stem + how.ending;
        const OpenRecording open = applySettings(readRecording(file, how.settings), how.settings, file);
        cases.push_back({Path(stem).filename().string(), open.signal(), open.channelsWith(ChannelRole::AlsoPulse),
                         open.channelsWith(ChannelRole::Motion), rateOfEcgBeats(stem, window, how.lagS)});
    }
    std::ranges::sort(cases, {}, &RateCase::name);
    return cases;
}

std::vector<RateCase> loadTroikaRates(const Path& shared) {
    std::vector<RateCase> cases = loadRateCases(shared, "treadmill");
    for (RateCase& recording : cases) {
        const Channel bpm =
            readRecording(shared / "data/troika" / (recording.name + "_BPMtrace.mat"), {}).channels.at(0);
        recording.reference.clear();
        for (Index k = 0; k < bpm.length(); ++k)
            recording.reference.push_back(
                {RateWindow().beforeS + referenceStepSeconds * static_cast<double>(k), bpm.at(k)});
    }
    return cases;
}

} // namespace plethora::evaluation
