#pragma once

#include "core/detect/risk/model.h"
#include "tests/evaluation/evaluation.h"

/// The hard recordings, whose truth is the ECG's beats, and the models that were not fitted to them.
namespace plethora::evaluation {

inline const std::vector<std::string> intensiveCareSets{"af", "sinus", "irregular", "alarms"};
inline const std::vector<std::string> hardSets{"af",        "sinus",    "irregular", "alarms",
                                               "treadmill", "exercise", "daily",     "phone"};

/// The people are dealt into this many folds. Each has a model that was fitted to the others.
constexpr int foldCount = 4;

struct HardRecording {
    std::string set;
    std::string name;
    int fold = 0;
    OpenRecording recording; ///< with no ECG among its roles
    /// In ms. The first two are on the ECG's clock.
    std::vector<Index> heartbeats;
    std::vector<Span> unreadable;
    std::vector<Span> flat;
};

std::vector<HardRecording> loadHardSet(const Path& shared, const std::string& set);
/// The fold of a TROIKA file, which is that of its copy in `treadmill`.
int foldOfTreadmill(const std::string& name);

/// Reads the numbers of a model, in the form of core/detect/risk/weights.inc.
risk::Model readModel(const Path& file);
const risk::Model& heldOutModel(int fold);

struct HeldOutLayers {
    Layer consensus;
    Layer quality;
};
/// The two layers at their defaults, by the model that has not seen the people of this fold.
HeldOutLayers heldOutLayers(const OpenRecording& recording, int fold);
inline HeldOutLayers heldOutLayers(const HardRecording& hard) {
    return heldOutLayers(hard.recording, hard.fold);
}

/// Peaks against the heartbeats, in the positions of the pulse.
struct EcgScore {
    std::vector<Index> truePeaks;
    std::vector<Index> falsePeaks;
    std::vector<Index> missed; ///< where their peaks would be, by the lag
    SpanSet unscored;          ///< the excluded time, and that which the heartbeats do not cover

    double f1() const;
};
/// One to one within 150 ms, after the best lag within 5 s, and the best within 0.3 s of it for each 300 beats.
EcgScore scoreAgainstEcg(const HardRecording& hard, const std::vector<Index>& peaks);

/// For each possible beat, whether it is the nearest one within reach of a missed peak. A heartbeat that makes no
/// pulse has no sharp place, and a rater who is shown its pause will see it; so the usual reach is wider than that
/// of a match.
std::vector<bool> claimMissed(const std::vector<Index>& possible, const EcgScore& score, const Channel& signal,
                              double reachS = 0.3);

} // namespace plethora::evaluation
