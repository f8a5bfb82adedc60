#pragma once

#include "core/edits/log.h"
#include "core/review/certificate.h"

namespace plethora {

/// The sentences for what the log, the records and the queue hold as codes and values. They are for display and
/// for output columns; nothing reads them back.

/// "algorithm fractal, version 1 (native_rate=0, threshold=0.999)".
std::string describe(const Source& source);
/// describe() of what a layer started from; empty for nothing.
std::string startedFromText(const Source& source);
/// The same for an entry of the log; for an import, the file.
std::string startedFromText(const LogEntry& entry);

/// "Move peak".
std::string editText(const Edit& edit);

/// What a change took away and what it put there, in a few words each: "peak 1204" and "peak 1210".
struct BeforeAndAfter {
    std::string before;
    std::string after;
};
BeforeAndAfter describe(const Change& change);

/// The `label` column of `artifacts` and of reference sets: "motion", "right, seed 1", "notch: as anna". The hashes
/// of format versions 1 and 2 cover these texts, so they never change.
std::string recordLabel(const Record& record);

/// "Not every candidate has the notch".
std::string disputeText(Topic topic);
/// What a candidate has there: "no beat", "notch at 1204".
std::string candidateText(const Layer& candidate, const Dispute& dispute);

/// The sentences of a certificate. The bound is a measurement, and the estimate is not, so each has its own.
struct CertificateText {
    std::string kept;
    std::string reviewed;
    std::string bound;
    std::string estimate;
    std::string disputes; ///< empty for none

    /// Those that are not empty.
    std::vector<std::string> lines() const;
};
CertificateText certificateText(const Certificate& certificate);
/// A bound as a percentage, rounded up.
std::string boundText(double share);
/// The windows that were wrong, and the bound with its reason.
std::string sampleText(const SpotSample& sample);
/// A model's count, to two digits: "about 590", "fewer than 1".
std::string estimateText(double count, const std::string& noun);
/// "42 s", "17 min", "3 h 05 min".
std::string durationText(double seconds);

/// "A beat may be false".
std::string reasonText(ReasonKind kind);
/// "A beat may be false (31%); a beat may be missing".
std::string reasonText(const Doubt& doubt);
/// "delete the beat"; empty for no fix.
std::string fixText(FixKind kind);
std::string fixText(const Fix& fix);

} // namespace plethora
