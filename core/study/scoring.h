#pragma once

#include "core/recording/recording.h"
#include "core/stats/statistics.h"

namespace plethora {

/// What a study keeps of one recording. docs/studies.md defines the figures.

struct ScoredLayer {
    std::string name;
    std::string source;
    Statistics values; ///< those of studyStatistics() that apply to it
    Statistics method; ///< its row of the table of methods, if it has one
};

struct ScoredRecording {
    std::string name;
    std::string path;
    double durationS = 0;
    std::string reference; ///< empty where there is nothing to score against
    CompareOptions options;
    std::vector<ScoredLayer> layers;
    std::string key;                                ///< tells it from namesakes in other folders
    std::optional<std::vector<std::string>> raters; ///< whom it names; unknown in older results

    std::optional<double> value(const std::string& layer, const std::string& statistic) const;
};

/// Those of a comparison, and the errors against the ECG's rate.
const Statistics& studyStatistics();

/// The vocoder paper's reference at each second: the ECG's labelled rate, or else that of `detected`, which may be
/// null, over the last 20 s. NaN in the first 50 s. Empty where there is neither.
std::vector<double> ecgRate(const OpenRecording& recording, const Layer* detected);

/// Scores every layer against the one named. With no name, that is the ECG's, if any, with the preset for it.
ScoredRecording scoreRecording(const OpenRecording& recording, const std::vector<Layer>& layers,
                               const std::string& reference, CompareOptions options);

} // namespace plethora
