#pragma once

#include "core/stats/charts.h"
#include "core/study/scoring.h"

namespace plethora {

using Study = std::vector<ScoredRecording>;

/// The figures that are summarised over the recordings.
inline constexpr std::array summarisedStatistics{"f1",     "sensitivity", "ppv",
                                                 "mae_ms", "ecg_nrms",    "ecg_nrms_artifacts"};

/// The layers that have this figure anywhere, in the order in which they first come; for no name, any figure.
std::vector<std::string> layersWith(const Study& study, const std::string& statistic = {});
/// The summed counts with their ratios, whose intervals resample the recordings; and of each summarised figure its
/// `_n`, `_mean`, `_median`, `_q1` and `_q3`.
Statistics pooledStatistics(const Study& study, const std::string& layer);
/// The indices of the recordings, the worst for this layer first, and those that lack the figure last.
std::vector<std::size_t> worstFirst(const Study& study, const std::string& layer, const std::string& statistic);
/// A box for each layer. A place is the index of the layer times the number of recordings, plus that of the
/// recording.
Chart boxPlot(const Study& study, const std::string& statistic);

struct SignedRanks {
    Index pairs = 0; ///< that differ
    double statistic = 0;
    std::optional<double> p;
};
/// Wilcoxon's two-sided test. Zeros are dropped; exact up to 50 pairs, and beyond that normal, corrected for ties.
SignedRanks wilcoxon(std::vector<double> differences);
/// That test between two layers, over the recordings in which both have the figure, as a sentence.
std::string pairedTestInWords(const Study& study, const std::string& statistic, const std::string& first,
                              const std::string& second);

} // namespace plethora
