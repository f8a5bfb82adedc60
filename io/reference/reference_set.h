#pragma once

#include "core/recording/recording.h"
#include "core/stats/statistics.h"
#include "io/base/files.h"
#include "io/reference/pseudonyms.h"

namespace plethora {

constexpr const char* referenceSetFormatName = "plethora-reference-set";
constexpr int referenceSetFormatVersion = 3;

/// What an export may tell.
struct Disclosure {
    bool signal = true;
    bool patientFields = false;
    bool anonymise = false;                   ///< raters become rater-1, rater-2, ...
    std::map<std::string, std::string> names; ///< or these; any entry anonymises the rest

    bool replacesNames() const { return anonymise || !names.empty(); }
};

/// What goes into a reference set. It shares nothing that can change, so a worker may write it.
struct ReferenceSet {
    std::shared_ptr<const OpenRecording> recording;
    std::vector<Layer> layers; ///< the first is the reference: the labels that the set is made for
    Log log;                   ///< the review's; that of a set which is the recording goes before it
    std::vector<ComparisonResult> statistics;
};

/// Adds the agreement of two layers, unless the set has it already or lacks one of them.
void addStatistics(ReferenceSet& set, const std::string& reference, const std::string& test,
                   const CompareOptions& options);
/// Adds the agreement of every other layer with the first, and of the raters with each other, on each kind of
/// point that both have.
void addStatistics(ReferenceSet& set, const CompareOptions& options);

/// They replace nothing unless the disclosure asks for it.
Pseudonyms pseudonymsFor(const ReferenceSet& set, const Disclosure& disclosure);

/// The set with its whole log, and with the raters' names as they may be told. Every export passes through here.
/// Throws std::invalid_argument where two layers would get one name, and FileError if the recording is a reference
/// set that was altered: a new export would vouch for it.
ReferenceSet disclosed(ReferenceSet set, const Disclosure& disclosure);

/// Writes the HDF5 layout of docs/reference-set.md, all of it or nothing. Throws FileError.
void writeReferenceSet(const Path& path, const ReferenceSet& set, const Disclosure& disclosure = {});

} // namespace plethora
