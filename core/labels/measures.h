#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

namespace plethora {

struct MeasureName {
    const char* name; ///< of its column
    const char* title;
    bool isTime; ///< in ms; else in the signal's unit
};

inline constexpr std::array measureNames{
    MeasureName{"interval_ms", "Interval", true},
    MeasureName{"amplitude", "Amplitude", false},
    MeasureName{"notch_amplitude", "Notch height", false},
    MeasureName{"diastolic_amplitude", "Diastolic height", false},
    MeasureName{"onset_to_peak_ms", "To peak", true},
    MeasureName{"onset_to_notch_ms", "To notch", true},
    MeasureName{"onset_to_diastolic_ms", "To diastolic", true},
};

/// In the order of measureNames, NaN where a point is lacking. The interval is from the beat before, unless a gap
/// lies between. Heights are above startOf() the beat; times need a marked onset.
std::array<double, measureNames.size()> measure(const BeatList& beats, Index index, const Channel& signal,
                                                const SpanSet& gaps);

/// The texts of the notes that lie on a beat or on a span that holds it.
std::string notesOn(const Layer& layer, const Beat& beat);
/// Whether a position lies in checked time. Logarithmic.
bool isChecked(const Layer& layer, Index position);

} // namespace plethora
