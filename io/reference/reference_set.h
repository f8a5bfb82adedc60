#pragma once

#include "core/recording.h"
#include "core/review/review.h"
#include "core/stats/agreement.h"
#include "io/files.h"

namespace plethora {

constexpr const char* referenceSetFormatName = "plethora-reference-set";
constexpr int referenceSetFormatVersion = 1;

/// What goes into a reference set. It shares nothing that can change, so a worker may write it.
struct ReferenceSet {
    std::shared_ptr<const OpenRecording> recording;
    std::vector<Layer> layers; ///< the first is the reference: the labels that the set is made for
    Log log;
    std::vector<Agreement> statistics;
};

/// Adds the agreement of two layers, unless the set has it already or lacks one of them.
void addStatistics(ReferenceSet& set, const std::string& reference, const std::string& test,
                   const CompareOptions& options);
/// Adds the agreement of every other layer with the first, on each kind of point that both have.
void addStatistics(ReferenceSet& set, const CompareOptions& options);

/// Writes the HDF5 layout of docs/reference-set.md, all of it or nothing. Throws FileError.
void writeReferenceSet(const Path& path, const ReferenceSet& set);

} // namespace plethora
