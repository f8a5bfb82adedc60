#pragma once

#include "core/detect/algorithm.h"

namespace plethora {

/// Samples with no gap, flat line or spike among them: the only kind that a detector sees.
struct Stretch {
    std::span<const double> values;
    Index offset = 0; ///< the position of values[0] in the channel
    double rateHz = 0;
    Span owned; ///< the part, in the channel's positions, whose findings count; the rest is run-in and run-out

    Index length() const { return std::ssize(values); }
    Span whole() const { return {0, length()}; }
    Index samples(double seconds) const { return std::llround(seconds * rateHz); }
    /// The time in the recording of one of its own indices.
    double timeS(Index index) const { return static_cast<double>(offset + index) / rateHz; }
    /// The whole seconds of the recording that lie in the owned part.
    Span ownedSeconds() const;
    /// The stretch cut at every multiple of `blockLength` in the channel, so that the cuts do not depend on
    /// where the stretch starts. In the stretch's own indices.
    std::vector<Span> blocks(Index blockLength) const;
};

/// Whether single samples that lie far from both neighbours are mended before anything else, as no fault.
enum class Dropouts : std::uint8_t { Left, Bridged };

/// Visits the job's span in time order, a few minutes at a time, with `marginSeconds` of context on each side.
/// A method whose memory is shorter than the margin finds what it would find in one pass. Reports progress.
///
/// A brief spike is bridged by a straight line; a longer one ends the stretch, as gaps and flat lines do.
void forEachStretch(const Job& job, double marginSeconds, const std::function<void(const Stretch&)>& visit,
                    Dropouts dropouts = Dropouts::Left);

/// The same on all cores, for a method that keeps nothing from one stretch to the next. `find` gives beats and
/// possible beats in the stretch's own indices, of which those that it owns are kept; and rates and artifacts as
/// the channel counts. If `faults` is given, it gets the flat lines and spikes within the span, as artifacts that
/// may touch.
Findings findInStretches(const Job& job, double marginSeconds, const std::function<Findings(const Stretch&)>& find,
                         std::vector<Artifact>* faults = nullptr, Dropouts dropouts = Dropouts::Left);
/// For a method that gives only beats.
Findings detectBeats(const Job& job, double marginSeconds, std::vector<Beat> (*detect)(const Job&, const Stretch&));

/// With no delay, by a Butterworth filter of the second order.
std::vector<double> bandPassed(const Stretch& stretch, double lowHz = 0.5, double highHz = 8);

/// Hands the owned part of `values`, one for each sample of the stretch, to whoever watches the job.
void showCurve(const Job& job, const Stretch& stretch, const std::string& name, int row,
               std::span<const double> values);
/// The same for a constant.
void showLevel(const Job& job, const Stretch& stretch, const std::string& name, int row, double level);
/// Shows the first and second derivative of the smoothed stretch, in this row and the next.
void showDerivatives(const Job& job, const Stretch& stretch, int row, double sigmaSeconds);

} // namespace plethora
