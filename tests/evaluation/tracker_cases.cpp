// The recordings on which the tracker is fitted and scored.

#include "core/demo/synthetic.h"
#include "core/detect/resample.h"
#include "core/signal/descriptive.h"
#include "tests/evaluation/synthetic_run.h"
#include "tests/evaluation/tracker_fit.h"

namespace plethora::evaluation {
namespace {

/// The tracker's own first step, done once for all the passes of a fit.
void bringToTrackerRate(Channel& channel) {
    const std::vector<double> values = channel.read(channel.whole());
    const Resampled slow({values, 0, channel.rateHz, channel.whole()}, trackerRateHz);
    channel = {.rateHz = trackerRateHz, .source = inMemory({slow.values.begin(), slow.values.end()})};
}

/// Rates that cross the cadence or stay near it, which few of the recorded runners have.
std::vector<RateCase> runsNearTheCadence() {
    std::vector<RateCase> cases;
    for (const auto& [startBpm, endBpm] :
         {std::pair{120, 180}, {150, 170}, {163, 172}, {185, 150}, {70, 100}, {145, 157}}) {
        const RunScript script{.startBpm = 1.0 * startBpm, .endBpm = 1.0 * endBpm, .noise = 2};
        const SyntheticRun run = synthesizeRun(script);
        RateCase& added = cases.emplace_back(RateCase{std::to_string(startBpm), run.pulse, {}, run.motion});
        for (int second = 4; second + 4 < script.durationS; second += 2)
            added.reference.push_back({1.0 * second, script.bpmAt(second)});
    }
    return cases;
}

/// Slow pulses with strong harmonics, which no recorded set has.
std::vector<RateCase> slowPulses() {
    std::vector<RateCase> cases;
    for (const double bpm : {35, 40, 45, 50, 55, 60}) {
        const Script script{.durationS = 90, .bpm = bpm, .irregularity = 0.03, .dicroticWave = 0.6};
        RateCase& added = cases.emplace_back(RateCase{std::to_string(bpm), synthesize(script).channels.at(0)});
        for (int second = 4; second + 4 < script.durationS; second += 2)
            added.reference.push_back({1.0 * second, bpm});
    }
    return cases;
}

} // namespace

std::vector<TrackerCase> loadTrackerCases(const std::filesystem::path& shared) {
    std::vector<TrackerCase> all;
    // Neighbours share a fold, since recordings with nearby numbers can be of one person.
    const auto add = [&](const std::string& group, std::vector<RateCase> cases, bool isFitted) {
        int fold = 0;
        for (std::size_t k = 0; k < cases.size(); ++k) {
            const auto personOf = [&](std::size_t i) { return cases[i].name.substr(0, cases[i].name.find('_')); };
            if (group != "exercise" || k == 0 || personOf(k) != personOf(k - 1))
                fold = static_cast<int>(k * trackerFolds / cases.size());
            RateCase recording = cases[k];
            bringToTrackerRate(recording.pulse);
            std::ranges::for_each(recording.furtherPulses, bringToTrackerRate);
            std::ranges::for_each(recording.motion, bringToTrackerRate);
            if (!recording.reference.empty())
                all.push_back({group, std::move(recording), fold, isFitted});
        }
    };
    const std::vector<RateCase> troika = loadTroikaRates(shared);
    const auto troikaWith = [&](bool secondPulse, bool motion) {
        std::vector<RateCase> cases = troika;
        for (RateCase& recording : cases) {
            if (!secondPulse)
                recording.furtherPulses.clear();
            if (!motion)
                recording.motion.clear();
        }
        return cases;
    };
    add("TROIKA", troika, true);
    add("TROIKA, one pulse and movement", troikaWith(false, true), true);
    add("TROIKA, two pulses", troikaWith(true, false), true);
    add("TROIKA, one pulse", troikaWith(false, false), true);
    for (const char* set : {"exercise", "daily", "alarms"})
        add(set, loadRateCases(shared, set), true);
    for (const char* set : {"phone", "sinus", "af", "irregular"})
        add(set, loadRateCases(shared, set), false);
    add("synthetic, near the cadence", runsNearTheCadence(), true);
    add("synthetic, 35 to 60 bpm", slowPulses(), true);
    return all;
}

std::vector<TrackedReference> trackAgainstReference(const RateCase& recording, const TrackerTuning& tuning) {
    const PulseTrack track =
        trackPulse({recording.pulse, recording.furtherPulses, recording.motion}, recording.pulse.whole(), tuning);
    std::vector<TrackedReference> points;
    for (const RatePoint point : recording.reference)
        points.push_back({std::abs(track.bpmAt(point.timeS) - point.bpm), track.windowAt(point.timeS)});
    return points;
}

double meanErrorBpm(const std::vector<TrackedReference>& points) {
    std::vector<double> errors;
    for (const TrackedReference& point : points)
        if (!std::isnan(point.errorBpm))
            errors.push_back(point.errorBpm);
    return mean(errors);
}

} // namespace plethora::evaluation
