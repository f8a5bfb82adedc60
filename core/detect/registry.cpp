#include "core/detect/registry.h"

#include "core/recording/channel_choice.h"

namespace plethora {

// Each is defined in the file of its name, under published/, ours/ or risk/.
Algorithm consensusAlgorithm();
Algorithm qualityAlgorithm();
Algorithm trackerAlgorithm();
Algorithm extremaAlgorithm();
Algorithm elgendiAlgorithm();
Algorithm fractalAlgorithm();
Algorithm msptdAlgorithm();
Algorithm extremaGatedAlgorithm();
Algorithm statisticalAlgorithm();
Algorithm vocoderAlgorithm();
Algorithm vocoderFrequencyAlgorithm();
Algorithm panTompkinsAlgorithm();
Algorithm fftAlgorithm();
Algorithm cwtAlgorithm();
Algorithm rwaAlgorithm();
Algorithm ecgAlgorithm();

const std::vector<Algorithm>& algorithms() {
    // They start in this order, so vocoder-frequency comes well after vocoder, whose pass it shares.
    static const std::vector<Algorithm> all{
        consensusAlgorithm(),   qualityAlgorithm(),     elgendiAlgorithm(),
        msptdAlgorithm(),       extremaAlgorithm(),     extremaGatedAlgorithm(),
        fractalAlgorithm(),     statisticalAlgorithm(), vocoderAlgorithm(),
        panTompkinsAlgorithm(), fftAlgorithm(),         cwtAlgorithm(),
        rwaAlgorithm(),         trackerAlgorithm(),     vocoderFrequencyAlgorithm(),
        ecgAlgorithm()};
    return all;
}

const Algorithm* findAlgorithm(std::string_view id) {
    const auto found = std::ranges::find(algorithms(), id, &Algorithm::id);
    return found == algorithms().end() ? nullptr : &*found;
}

const std::string& defaultLayerName() {
    return algorithms().front().id;
}

Run runOn(const OpenRecording& recording, const Algorithm& algorithm) {
    Run run{.algorithm = algorithm,
            .signal = recording.signal(),
            .cache = recording.cache,
            .furtherPulses = recording.channelsWith(ChannelRole::AlsoPulse),
            .motion = recording.channelsWith(ChannelRole::Motion)};
    if (findEcgByName({&run.signal, 1}))
        run.ecg = run.signal;
    else if (recording.ecg())
        run.ecg = *recording.ecg();
    return run;
}

bool suits(const OpenRecording& recording, const Algorithm& algorithm) {
    return !recording.recording.absentSignal && (algorithm.input != Input::Ecg || runOn(recording, algorithm).ecg);
}

Layer defaultLayer(const Job& job, double marginSeconds) {
    const Run run{.algorithm = algorithms().front(),
                  .signal = job.signal,
                  .cache = {std::shared_ptr<void>(), job.cache},
                  .furtherPulses = {job.furtherPulses.begin(), job.furtherPulses.end()},
                  .motion = {job.motion.begin(), job.motion.end()}};
    return run.over(job.span.widened(job.signal.samples(marginSeconds)).clippedTo(job.signal.whole()),
                    job.progress);
}

BeatList defaultBeats(const Job& job, double marginSeconds) {
    return defaultLayer(job, marginSeconds).beats;
}

bool areComparable(const Layer& a, const Layer& b, const OpenRecording& recording, const CompareOptions& options) {
    const bool signalIsEcg = findEcgByName({&recording.signal(), 1}).has_value();
    int ofEcg = 0;
    for (const Layer* layer : {&a, &b}) {
        const Algorithm* maker =
            layer->source.kind == SourceKind::Algorithm ? findAlgorithm(layer->source.id) : nullptr;
        if (maker && !maker->gives("peak"))
            return false;
        ofEcg += maker && maker->input == Input::Ecg && !signalIsEcg ? 1 : 0;
    }
    return ofEcg != 1 || options.aligns();
}

} // namespace plethora
