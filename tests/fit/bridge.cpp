// What scripts/fit/fit_risk.py needs of the program, so that reading, features and scoring are each defined once.
// Every function hands named arrays to `sink`, and returns whether it succeeded.

#include "core/detect/registry.h"
#include "core/detect/resample.h"
#include "core/detect/risk/assess.h"
#include "core/detect/risk/consensus.h"
#include "core/signal/sources.h"
#include "tests/evaluation/hard_sets.h"

#include <iostream>

namespace {

using namespace plethora;
using namespace plethora::evaluation;

constexpr double matchSeconds = 0.15;

using Sink = void (*)(const char* name, const double* values, std::size_t count);

void give(Sink sink, const std::string& name, const std::vector<double>& values) {
    sink(name.c_str(), values.data(), values.size());
}

std::vector<double> edgesInSeconds(const std::vector<Span>& spansMs) {
    std::vector<double> edges;
    for (const Span span : spansMs)
        edges.insert(edges.end(), {static_cast<double>(span.begin) / 1000, static_cast<double>(span.end) / 1000});
    return edges;
}

bool reported(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return false;
    }
}

void giveRecording(const HardRecording& hard, Sink sink) {
    const Channel& signal = hard.recording.signal();
    const auto giveSamples = [&](const char* role, const Channel& channel) {
        if (channel.rateHz != signal.rateHz)
            throw std::runtime_error(hard.name + " has channels of several rates");
        give(sink, hard.name + "/" + role, channel.read(channel.whole()));
    };
    giveSamples("pulses", signal);
    for (const Channel& channel : hard.recording.channelsWith(ChannelRole::AlsoPulse))
        giveSamples("pulses", channel);
    for (const Channel& channel : hard.recording.channelsWith(ChannelRole::Motion))
        giveSamples("motion", channel);
    std::vector<double> heartbeatsS;
    for (const Index ms : hard.heartbeats)
        heartbeatsS.push_back(static_cast<double>(ms) / 1000);
    give(sink, hard.name + "/heartbeats", heartbeatsS);
    give(sink, hard.name + "/unreadable", edgesInSeconds(hard.unreadable));
    give(sink, hard.name + "/flat", edgesInSeconds(hard.flat));
    give(sink, hard.name + "/rate", {signal.rateHz});
    give(sink, hard.name + "/fold", {static_cast<double>(hard.fold)});
}

void givePlaces(const HardRecording& hard, const risk::Model& model, Sink sink) {
    const Run run = runOn(hard.recording, consensusWith(model));
    const Parameters parameters = resolveParameters(run.algorithm, {});
    Progress progress;
    std::vector<risk::Place> places = risk::findPlaces({.signal = run.signal,
                                                        .span = run.signal.whole(),
                                                        .parameters = parameters,
                                                        .progress = progress,
                                                        .furtherPulses = run.furtherPulses,
                                                        .motion = run.motion},
                                                       model);
    std::ranges::stable_sort(places, {}, [](const risk::Place& place) { return place.beat.anchor(); });
    std::vector<Index> peaks;
    std::vector<Index> possible;
    for (const risk::Place& place : places)
        (place.isMarked ? peaks : possible).push_back(place.beat.anchor());
    const EcgScore score = scoreAgainstEcg(hard, peaks);
    const std::vector<bool> isMissed = claimMissed(possible, score, run.signal);
    const std::vector<bool> wouldMatch = claimMissed(possible, score, run.signal, matchSeconds);
    std::vector<double> rows;
    std::vector<double> contexts;
    std::size_t next = 0;
    for (const risk::Place& place : places) {
        const Index peak = place.beat.anchor();
        const std::size_t number = place.isMarked ? 0 : next++;
        const bool isTrue = std::ranges::binary_search(score.truePeaks, peak);
        if (score.unscored.contains(peak))
            continue;
        rows.insert(rows.end(),
                    {place.isMarked ? 1.0 : 0.0, (place.isMarked ? isTrue : isMissed[number]) ? 1.0 : 0.0});
        rows.insert(rows.end(), place.evidence.begin(), place.evidence.end());
        if (place.context) {
            contexts.push_back((place.isMarked ? isTrue : wouldMatch[number]) ? 1.0 : 0.0);
            contexts.insert(contexts.end(), place.context->begin(), place.context->end());
        }
    }
    give(sink, "evidence", rows);
    give(sink, "contexts", contexts);
}

} // namespace

/// The channels and the truth of each recording of a set, under "NAME/WHAT".
extern "C" bool fitRecordings(const char* shared, const char* set, Sink sink) {
    return reported([&] {
        for (const HardRecording& hard : loadHardSet(shared, set))
            giveRecording(hard, sink);
    });
}

/// The features of a signal from a group of frames before its start on, with zeros where it has no stretch.
/// `samples` holds the pulse, any further pulses and then the movement channels, each `length` long.
extern "C" bool fitFeatures(const double* samples, Index length, Index pulseCount, Index motionCount, double rateHz,
                            Sink sink) {
    return reported([&] {
        using namespace risk;
        std::vector<Channel> channels;
        for (Index k = 0; k < pulseCount + motionCount; ++k)
            channels.push_back(
                {"", "", rateHz, inMemory(std::vector(samples + k * length, samples + (k + 1) * length))});
        const Parameters none;
        Progress progress;
        const Job job{.signal = channels.front(),
                      .span = {0, length},
                      .parameters = none,
                      .progress = progress,
                      .furtherPulses = std::span(channels).subspan(1, pulseCount - 1),
                      .motion = std::span(channels).subspan(pulseCount)};
        const auto frameCount = static_cast<Index>(job.signal.seconds(length) * frameRateHz) + 2 * framesPerGroup;
        std::vector<double> all(frameCount * FeatureCount);
        const auto visit = [&](const Stretch& stretch) {
            const Resampled input(stretch, featureRateHz);
            const Frames frames = pulseFeatures(job, input, pulseWave(input));
            for (Index i = 0; i < frames.count(); ++i)
                if (const Index frame = frames.first + i;
                    input.owned.overlaps({frame * samplesPerFrame, (frame + 1) * samplesPerFrame}))
                    std::copy_n(&frames.values[i * FeatureCount], FeatureCount,
                                &all[(frame + framesPerGroup) * FeatureCount]);
        };
        forEachStretch(job, networkReachSeconds, visit, Dropouts::Bridged);
        give(sink, "features", all);
    });
}

/// For each recording of a set and fold, a row for each scored place that the model in a file finds: whether it is
/// marked, whether the ECG has a beat for it, and its evidence. And a row for each with a context: whether a mark
/// there is right, and that context.
extern "C" bool fitPlaces(const char* shared, const char* set, int fold, const char* modelFile, Sink sink) {
    return reported([&] {
        const risk::Model model = readModel(modelFile);
        for (const HardRecording& hard : loadHardSet(shared, set))
            if (hard.fold == fold)
                givePlaces(hard, model, sink);
    });
}
