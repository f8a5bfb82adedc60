#pragma once

#include "core/base/progress.h"
#include "core/signal/channel.h"

/// The Morlet transform and Addison's running wavelet archetype (see docs/scalogram.md).
namespace plethora {

struct WaveletSettings {
    int scales = 96; ///< evenly spaced in log frequency
    double lowHz = 0.3;
    double highHz = 6;
    double omega = 6;    ///< the Morlet parameter
    double weight = 0.1; ///< the archetype's w

    /// Scale 0 is the lowest frequency. Both accept values between scales.
    double frequencyHz(double scale) const { return lowHz * std::pow(highHz / lowHz, scale / (scales - 1)); }
    double scaleOf(double hz) const { return (scales - 1) * std::log(hz / lowHz) / std::log(highHz / lowHz); }
    /// How far an edge or a gap disturbs the transform: the time in which the wavelet's envelope falls to 1/e.
    double reachS(double hz) const;
    /// How far the archetype lags behind the transform.
    double lagS(double hz) const { return (1 - weight) / weight / hz; }
    /// The signal before a time that matters to the archetype there, down to 0.05%.
    double runInS() const;
    /// Throws std::invalid_argument, with a reason, for settings outside their limits.
    void check(double rateHz) const;

    friend bool operator==(const WaveletSettings&, const WaveletSettings&) = default;
};

/// Evenly spaced times, in samples.
struct Columns {
    Index first = 0;
    Index step = 1; ///< a power of two is fastest
    Index count = 0;
};

/// Moduli, scale by scale. A sine wave gives its amplitude at its own frequency.
struct Scalogram {
    Index columns = 0;
    std::vector<float> transform;
    std::vector<float> archetype;

    std::span<const float> row(int scale, bool ofArchetype) const {
        return std::span(ofArchetype ? archetype : transform).subspan(scale * columns, columns);
    }
};

enum class Pictures : std::uint8_t { Transform, Archetype, Both };

/// The values at the columns are those of a full-rate transform of the whole channel, to a thousandth of the
/// largest, wherever the columns start. Gaps are bridged by straight lines, and the end values held. The cost goes
/// with the time covered, plus the run-in, and little with the sampling rate. Throws as check() does.
Scalogram computeScalogram(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                           Columns columns, Pictures wanted, Progress& progress);

/// One picture with its axes, and with NaN in gaps.
struct LabelledModulus {
    std::vector<double> timesS;
    std::vector<double> frequenciesHz;
    std::vector<float> modulus; ///< scale by scale
};
LabelledModulus labelledModulus(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                                Columns columns, bool ofArchetype);
/// Over the whole signal, with a step that is a power of two.
Columns columnsAbout(double stepS, const Channel& signal);

/// Both pictures, as computeScalogram() has them, but where columns are more than a second apart, each is the mean
/// over the step that starts at it, so that a picture of hours shows no speckle.
Scalogram meanScalogram(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                        Columns columns, Progress& progress);

} // namespace plethora
