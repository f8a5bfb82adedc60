#pragma once

#include "io/reference/reference_set.h"

namespace plethora {

/// The group of a layer that holds its records of one kind.
inline std::string groupOf(RecordKind kind) {
    constexpr std::array names{"intervals",  "dismissed", "checked",   "notes",    "spot_checks",
                               "candidates", "disputes",  "decisions", "undecided"};
    return names.at(static_cast<std::size_t>(kind));
}

inline constexpr std::array switchColumns{
    std::pair{"keep_artifacts", &CompareOptions::keepArtifacts}, std::pair{"align", &CompareOptions::align},
    std::pair{"checked_only", &CompareOptions::checkedOnly},
    std::pair{"covered_only", &CompareOptions::coveredOnly}, std::pair{"centred_lag", &CompareOptions::centresLag}};

/// A reference set as its file has it, right or wrong.
struct StoredSet {
    int version = 0;
    Channel signal; ///< all missing where the set has none
    bool hasSignal = true;
    bool inverted = false;
    std::string signalHash;
    std::string sourceHash;
    SpanSet gaps;
    std::map<std::string, std::string> patientFields;
    std::string resampling;
    std::vector<Layer> layers;                  ///< the reference first
    std::map<std::string, Statistics> coverage; ///< by layer
    Statistics certificate;                     ///< of the reference; empty before version 3
    std::string certificateQuality;             ///< the layer whose proposals it counted, if any
    Log log;                                    ///< empty in version 1, which has no values before and after
    std::vector<std::string> logHashes;
    std::vector<ComparisonResult> statistics; ///< with the statistics that it has
    std::vector<std::string> alteredGroups;   ///< the innermost that do not match their hashes
};

/// Nothing for another HDF5 file. Throws FileError.
std::optional<StoredSet> readStoredSet(const Path& path);

/// What does not agree among its hashes, log and layers; a clause each.
std::vector<std::string> differencesIn(const StoredSet& set);
/// And what does not among its statistics, when they are computed again.
std::vector<std::string> wrongStatisticsIn(const StoredSet& set);

} // namespace plethora
