#pragma once

#include "tests/evaluation/hard_sets.h"

/// The figures of `consensus` and `quality` on the hard sets, each by a model that was not fitted to that person.
namespace plethora::evaluation {

struct Assessed {
    HardRecording hard;
    HeldOutLayers layers;
    EcgScore score; ///< of `consensus`
};
std::vector<Assessed> assessSets(const Path& shared, const std::vector<std::string>& sets);
std::vector<double> f1sOf(std::span<const Assessed> recordings);

/// What is left at one strictness. The errors and beats are those of the time that is also scored.
struct KeptTime {
    double seconds = 0;
    double keptSeconds = 0;
    Index artifacts = 0;
    Index beats = 0;
    Index errors = 0;
    double expectedErrors = 0;

    double share() const { return keptSeconds / seconds; }
    double perThousand(double count) const { return 1000 * count / static_cast<double>(beats); }
};
KeptTime keptTime(std::span<const Assessed> recordings, double strictness);

/// Marks or possible beats whose chance of an error lies under `limit`, and not under that of the bin before.
struct ReliabilityBin {
    double limit = 0;
    Index count = 0;
    double expectedErrors = 0;
    Index errors = 0;
};
struct ReliabilityCurves {
    std::vector<ReliabilityBin> beats;
    std::vector<ReliabilityBin> possibleBeats;
};
/// Over all the scored time, whether it is kept or not.
ReliabilityCurves reliabilityOf(std::span<const Assessed> recordings);

/// `quality` against the Segade annotators' masks, pooled; with the second pulse and the accelerometer, or alone.
double qualityDiceOnTroika(const Path& shared, bool withFurtherChannels);
/// The mean absolute error of the rate of `consensus`'s beats, in each of the 8 s windows of TROIKA's BPM0.
double beatRateErrorOnTroika(const Path& shared, bool withFurtherChannels);

void printHardSets(const Path& shared);

} // namespace plethora::evaluation
