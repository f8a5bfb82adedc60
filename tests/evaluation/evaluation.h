#pragma once

#include "core/detect/published/contour_model.h"
#include "core/queue/evidence.h"
#include "core/stats/agreement.h"

#include <filesystem>

/// The accuracy of the algorithms on the public data sets and on synthetic pulses. The evaluate program prints
/// these figures, and tests hold them to their targets. `shared` is the folder that holds data/ and papers/.
namespace plethora::evaluation {

using Path = std::filesystem::path;

/// The cases of CapnoBase, by their number.
using Cases = std::map<std::string, OpenRecording>;
Cases loadCapnoBase(const Path& shared, const std::string& channel = "pleth");
/// Pooled over the cases, within 50 ms, with the labelled artifacts left out.
Counts peakCounts(const Cases& cases, const std::string& id);

/// What the queue holds a layer against, with the shipped model.
Evidence evidenceOf(const OpenRecording& recording);

/// How many of a layer's errors lie in the doubts that fill the first 5% of each recording's time.
struct QueueYield {
    Index errors = 0;
    Index shown = 0;
    double share() const { return static_cast<double>(shown) / static_cast<double>(errors); }
};
/// In each case's labels, four beats are deleted, four added and four moved by 100 ms, outside the artifacts.
QueueYield queueOnSeededFaults(const Cases& cases, unsigned seed);
/// An algorithm's false and missed peaks, as peakCounts() finds them.
QueueYield queueOnRealErrors(const Cases& cases, const std::string& id);

/// The mean absolute difference between the two annotators, in ms, as a comparison of layers gives it.
double annotatorsApartOnPpgBp(const Path& shared, PointKind kind);

/// The vocoder paper's four methods, in the order of its tables.
constexpr std::array rateMethods{"vocoder", "vocoder-frequency", "pan-tompkins", "fft"};
/// NRMS errors in per cent, by case.
using RateTable = std::map<std::string, std::array<double, rateMethods.size()>>;
/// As the paper's Table 2, or for `inArtifacts` its Table 3.
RateTable rateErrors(const Cases& cases, bool inArtifacts);
/// Read from the paper, for the cases that `ours` has.
RateTable publishedRateErrors(const Path& shared, bool inArtifacts, const RateTable& ours);
double meanOf(const RateTable& table, std::size_t method);

/// The mean NRMS error of any rate method, in per cent, as in Table 2.
double meanRateError(const Cases& cases, const std::string& id);
/// The share of the time, from 50 s on, in which a method is within 5 bpm of the ECG, with seeded noise from 0.5 to
/// 5 Hz added at this ratio of the signal's variance to its own.
double shareWithin5Bpm(const Cases& cases, const std::string& id, double snrDb);

/// The errors, in ms, of one kind of point.
struct Errors {
    Index marked = 0;
    std::vector<double> ms;     ///< of the marked points that were found within 50 ms
    std::vector<double> allMs;  ///< of those that the beat has at any distance
    std::vector<double> shares; ///< those over the cycle's length

    double found() const { return static_cast<double>(ms.size()) / static_cast<double>(marked); }
};
using ContourErrors = std::map<PointKind, Errors>;
/// From the raw files of PPG-BP, against the annotators' mean.
ContourErrors consensusOnPpgBp(const Path& shared);
/// In the annotators' own cycles. With `refit`, each half of the files is scored with the other half's fit.
ContourErrors statisticalOnPpgBp(const Path& shared, bool refit);

struct DiastolicResult {
    Index maxima = 0;     ///< beats whose clean signal has a diastolic maximum
    Index within10Ms = 0; ///< of those, the ones with a diastolic point that close
    Index without = 0;    ///< beats with none
    Index falselyObserved = 0;
};
/// Over several rates and shapes, with white noise of this share of the pulse's height.
DiastolicResult diastolicOnSynthetic(double noise);

struct Flagging {
    Index labelled = 0;
    Index touched = 0;
    double shareOfTime = 0;
};
Flagging qualityOnCapnoBase(const Cases& cases);

/// How many recordings get the warning as they are, and how many when turned over.
struct Polarity {
    Index recordings = 0;
    Index warnedUpright = 0;
    Index warnedTurned = 0;
};
Polarity polarityOnFingers(const Path& shared);

} // namespace plethora::evaluation
