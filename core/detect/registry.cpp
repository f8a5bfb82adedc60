#include "core/detect/registry.h"

#include "core/signal/channel_choice.h"

namespace plethora {

// Each is defined in the file of its name, under published/ or ours/.
Algorithm consensusAlgorithm();
Algorithm qualityAlgorithm();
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
        consensusAlgorithm(), qualityAlgorithm(),          elgendiAlgorithm(), msptdAlgorithm(),
        extremaAlgorithm(),   extremaGatedAlgorithm(),     fractalAlgorithm(), statisticalAlgorithm(),
        vocoderAlgorithm(),   panTompkinsAlgorithm(),      fftAlgorithm(),     cwtAlgorithm(),
        rwaAlgorithm(),       vocoderFrequencyAlgorithm(), ecgAlgorithm()};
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
    Run run{.algorithm = algorithm, .signal = recording.signal(), .work = recording.work};
    if (findEcgByName({&run.signal, 1}))
        run.ecg = run.signal;
    else if (recording.ecg())
        run.ecg = *recording.ecg();
    return run;
}

bool suits(const OpenRecording& recording, const Algorithm& algorithm) {
    return !recording.recording.absentSignal && (algorithm.input != Input::Ecg || runOn(recording, algorithm).ecg);
}

} // namespace plethora
