#include "core/detect/ours/tracker_spectra.h"

#include "core/signal/filter.h"
#include "core/signal/fourier.h"

#include <numbers>
#include <numeric>

namespace plethora::tracking {
namespace {

constexpr Index windowLength = 200; // 8 s
/// The periods, in samples, at which the autocorrelation is tried: 100 to 30 bpm. A faster pulse repeats at one of
/// them too.
constexpr Span periodLags{15, 51};
/// The autocorrelation is a mean over this many windows: 22 s.
constexpr Index correlatedWindows = 11;
/// The tilt is gone when the autocorrelation is this much above TrackerTuning::periodicCorrelation.
constexpr double tiltFadeWidth = 0.2;

class Spectrometer {
public:
    Spectrometer() {
        // A Tukey window: flat in its middle half.
        for (Index i = 0; i < windowLength; ++i) {
            const double fromEnd = static_cast<double>(std::min(i, windowLength - i)) / windowLength;
            m_taper[i] = std::pow(std::sin(std::numbers::pi * std::min(2 * fromEnd, 0.5)), 2);
        }
        // Each lag is divided by the taper's own autocorrelation, so that a periodic wave has 1.
        const auto overlapAt = [&](Index lag) {
            return std::inner_product(m_taper.begin() + lag, m_taper.end(), m_taper.begin(), 0.0);
        };
        for (Index lag = periodLags.begin; lag < periodLags.end; ++lag) {
            const double gain = overlapAt(0) / overlapAt(lag);
            const double radiansPerBin = 2 * std::numbers::pi * static_cast<double>(lag) / transformLength;
            for (std::size_t k = 0; k < m_cosines.size(); ++k)
                m_cosines[k][lag - periodLags.begin] =
                    static_cast<float>(gain * std::cos(radiansPerBin * static_cast<double>(2 * k)));
        }
    }

    Spectrum spectrumAt(const Samples& values, Index window) const {
        const Index first = window * hop - windowLength / 2;
        const Span span = Span{first, first + windowLength}.clippedTo({0, std::ssize(values)});
        const std::span<float> tapered = m_transform.reals();
        std::ranges::fill(tapered, 0);
        for (Index i = span.begin; i < span.end; ++i)
            tapered[i - first] = static_cast<float>(values[i] * m_taper[i - first]);
        Spectrum spectrum;
        std::ranges::transform(m_transform.run().first(spectrum.size()), spectrum.begin(), power);
        return spectrum;
    }

    /// The highest over periodLags. At lags this short, every second bin is enough.
    double autocorrelationOf(const Spectrum& spectrum) const {
        ByLag sums{};
        float total = leastPower;
        for (std::size_t k = 0; k < m_cosines.size(); ++k) {
            total += spectrum[2 * k];
            for (std::size_t lag = 0; lag < sums.size(); ++lag)
                sums[lag] += spectrum[2 * k] * m_cosines[k][lag];
        }
        return std::ranges::max(sums) / total;
    }

private:
    using ByLag = std::array<float, periodLags.end - periodLags.begin>;

    Fourier m_transform{transformLength, Fourier::Kind::FromReal};
    std::array<double, windowLength> m_taper{};
    std::array<ByLag, rateBins.end> m_cosines{};
};

float strongestIn(const Spectrum& spectrum) {
    return *std::max_element(spectrum.begin() + rateBins.begin, spectrum.begin() + rateBins.end) + leastPower;
}

void addScaled(const Spectrum& part, float factor, Spectrum& sum) {
    for (std::size_t bin = 0; bin < sum.size(); ++bin)
        sum[bin] += factor * part[bin];
}

Spectrum tiltOf(const TrackerTuning& tuning) {
    Spectrum tilt;
    for (std::size_t bin = 0; bin < tilt.size(); ++bin) {
        const double share = std::min(static_cast<double>(bin) * binBpm / tuning.tiltEndBpm, 1.0);
        tilt[bin] = static_cast<float>(std::pow(share, tuning.tiltPower));
    }
    return tilt;
}

Spectrum tilted(Spectrum spectrum, const Spectrum& tilt) {
    std::ranges::transform(spectrum, tilt, spectrum.begin(), std::multiplies());
    return spectrum;
}

} // namespace

float powerIn(const Spectrum& spectrum, Span bins) {
    bins = bins.clippedTo(rateBins);
    return bins.empty() ? 0 : std::accumulate(spectrum.begin() + bins.begin, spectrum.begin() + bins.end, 0.0F);
}

std::vector<WindowSpectra> spectraOf(const std::vector<Samples>& pulses, const Samples& removed,
                                     const TrackerTuning& tuning) {
    const Spectrometer meter;
    const Spectrum tilt = tiltOf(tuning);
    std::vector<WindowSpectra> windows(pulses.front().size() / hop + 1);
    Samples correlations(windows.size());
    for (Index k = 0; k < std::ssize(windows); ++k) {
        for (const Samples& pulse : pulses) {
            const Spectrum own = meter.spectrumAt(pulse, k);
            const Spectrum ownTilted = tilted(own, tilt);
            addScaled(own, 1 / (powerIn(ownTilted, rateBins) + leastPower), windows[k].pulse);
            if (&pulse == &pulses.front() && !removed.empty()) {
                const Spectrum taken = tilted(meter.spectrumAt(removed, k), tilt);
                addScaled(taken, 1 / (strongestIn(taken) + strongestIn(ownTilted)), windows[k].movement);
            }
        }
        correlations[k] = meter.autocorrelationOf(windows[k].pulse);
    }

    correlations = movingMean(correlations, correlatedWindows);
    for (std::size_t k = 0; k < windows.size(); ++k) {
        const auto plainShare = static_cast<float>(
            std::clamp((correlations[k] - tuning.periodicCorrelation) / tiltFadeWidth, 0.0, 1.0));
        const Spectrum withTilt = tilted(windows[k].pulse, tilt);
        Spectrum blend{};
        addScaled(withTilt, (1 - plainShare) / strongestIn(withTilt), blend);
        addScaled(windows[k].pulse, plainShare / strongestIn(windows[k].pulse), blend);
        windows[k].pulse = {};
        addScaled(blend, 1 / strongestIn(blend), windows[k].pulse);
    }
    return windows;
}

} // namespace plethora::tracking
