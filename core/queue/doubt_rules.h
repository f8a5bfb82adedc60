#pragma once

#include "core/queue/doubt.h"

namespace plethora {

/// One label, or the lack of one, that may be wrong.
struct Suspect {
    Index position = 0;
    double probability = 0;
    Reason reason;
    Fix fix;
};

/// A few minutes of a layer, with all that the rules look at.
struct Excerpt {
    const Evidence& evidence;
    Span span;
    std::vector<Beat> beats;
    std::vector<Index> marks; ///< their anchors
    Index offset = 0;         ///< by which the layer's marks follow the model's peaks throughout, if they do

    const Channel& signal() const { return evidence.signal(); }
};

/// Marks are the same beat within this, as in the statistics.
constexpr double sameBeatSeconds = 0.15;

/// From 0 at `from` to 1 at `to`.
inline double rampOf(double value, double from, double to) {
    return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

/// False and missed beats, by the model and the ECG: one suspect for each mark and each place without one.
void addMiscounts(const Excerpt& excerpt, const Layer& model, std::vector<Suspect>& suspects);
void addMarksOffTheirPeaks(const Excerpt& excerpt, const Layer& model, std::vector<Suspect>& suspects);
/// Without a model: odd intervals, odd shapes, and marks below the top of their wave.
void addSignalSuspects(const Excerpt& excerpt, std::vector<Suspect>& suspects);
/// Onsets, notches and diastolic peaks that lie elsewhere in their beats than their neighbours do.
void addStrayPoints(const Excerpt& excerpt, std::vector<Suspect>& suspects);

/// For a mark that lies off `better`'s peak, which is real with the probability `support`.
std::optional<Suspect> offPeakSuspect(const Excerpt& excerpt, Index mark, const Beat& better, double support);

} // namespace plethora
