#pragma once

#include "core/recording/recording.h"
#include "io/base/files.h"

/// WFDB's annotation files, in the MIT format.
namespace plethora {

struct WfdbAnnotation {
    Index tick = 0;
    int code = 0;
    int subtype = 0;
    int channel = 0;
    std::string aux;

    /// Noise says by its subtype which signals it is in, and fibrillation is in all.
    bool isOfAllSignals() const;
};

struct WfdbAnnotations {
    std::vector<WfdbAnnotation> all;      ///< without the leading notes that describe the file
    bool isOurs = true;                   ///< it has nothing that our export would not write
    std::optional<double> ticksPerSecond; ///< where the file says; else a tick is a frame of its record
};

/// Throws FileError.
WfdbAnnotations readWfdbAnnotations(const Path& path);
/// Beats of any class become `beatText`, noise becomes an artifact, and the rest keeps its mnemonic and text.
/// Noise counts only if it is in this `signal` of the record, where that is known.
std::vector<Annotation> interpret(const std::vector<WfdbAnnotation>& stored, double ticksPerSecond,
                                  const std::string& beatText, std::optional<int> signal);

/// Peaks are normal beats (N); all else has its words in `aux`. A tick is a sample.
void writeWfdbAnnotations(std::ostream& out, const std::vector<Annotation>& annotations, double rateHz,
                          int channel);

} // namespace plethora
