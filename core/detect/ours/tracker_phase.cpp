// The phase of the pulse, by demodulation at the tracked rate, and the beats that follow from it.

#include "core/detect/ours/tracker_steps.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

#include <complex>
#include <numbers>

namespace plethora {
namespace tracking {
namespace {

using Phasor = std::complex<double>;

constexpr double radiansPerCycle = 2 * std::numbers::pi;
/// The demodulated pulse is summed in blocks of this many samples.
constexpr Index blockLength = 5;
constexpr double blockRateHz = trackerRateHz / blockLength;
/// Takes the steps of the bins out of the path; in windows.
constexpr double pathSigma = 0.7;
/// The delay between two pulses is taken to be steady for this long.
constexpr double alignmentSeconds = 30;

/// A complex signal as two real ones, which the filters take.
struct Baseband {
    Samples real;
    Samples imaginary;

    explicit Baseband(std::size_t length) : real(length), imaginary(length) {}
    Phasor operator[](std::size_t i) const { return {real[i], imaginary[i]}; }
    void add(std::size_t i, Phasor value) {
        real[i] += value.real();
        imaginary[i] += value.imag();
    }
};

/// The integral of the path, in cycles, at each sample.
Samples carrierOf(const RatePath& path, Index length) {
    const Samples hz = smoothed(path.hz, pathSigma);
    Samples carrier(length);
    for (Index i = 1; i < length; ++i) {
        const Index block = (i - 1) / blockLength;
        const double middle = (static_cast<double>(block) + 0.5) * blockLength;
        carrier[i] = carrier[i - 1] + valueAt(hz, middle / hop) / trackerRateHz;
    }
    return carrier;
}

/// The carrier's rate is constant within a block.
std::vector<Baseband> demodulate(const std::vector<Samples>& pulses, const Samples& carrier, double sigmaSeconds) {
    std::vector<Baseband> bands(pulses.size(), Baseband(carrier.size() / blockLength));
    for (std::size_t first = 0; first < carrier.size(); first += blockLength) {
        Phasor turn = std::polar(1.0, -radiansPerCycle * (carrier[first] - std::floor(carrier[first])));
        const Phasor step = std::polar(1.0, -radiansPerCycle * (carrier[first + 1] - carrier[first]));
        for (std::size_t i = first; i < first + blockLength; ++i, turn *= step)
            for (std::size_t k = 0; k < pulses.size(); ++k)
                bands[k].add(first / blockLength, pulses[k][i] * turn);
    }
    for (Baseband& band : bands)
        for (Samples* part : {&band.real, &band.imaginary})
            *part = smoothed(*part, sigmaSeconds * blockRateHz);
    return bands;
}

/// Adds a further pulse, turned to the phase of the sum so far.
void addAligned(const Baseband& further, Baseband& sum) {
    Baseband cross(sum.real.size());
    for (std::size_t i = 0; i < sum.real.size(); ++i)
        cross.add(i, sum[i] * std::conj(further[i]));
    for (Samples* part : {&cross.real, &cross.imaginary})
        *part = movingMean(*part, std::llround(alignmentSeconds * blockRateHz));
    for (std::size_t i = 0; i < sum.real.size(); ++i)
        if (const double size = std::sqrt(std::real(cross[i] * std::conj(cross[i]))); size > 0)
            sum.add(i, further[i] * cross[i] / size);
}

/// A cycle is sampled at this many phases, from half a cycle before its crest.
constexpr Index phaseCount = 16;
/// The mean wave takes in this many cycles on each side.
constexpr Index meanWaveReach = 12;
/// The top of a pulse lies within a quarter of a cycle of its fundamental's crest.
constexpr Span topPhases{phaseCount / 4, 3 * phaseCount / 4 + 1};

struct SampledCycle {
    std::array<double, phaseCount> places{}; ///< in the track's samples
    std::array<double, phaseCount> values{};
};

std::vector<SampledCycle> sampleCycles(const PulseTrack& track, Span run) {
    const Samples& cycles = track.cycles;
    std::vector<SampledCycle> sampled;
    Index i = run.begin;
    for (Index crest = std::llround(std::ceil(cycles[i])); static_cast<double>(crest) < cycles[run.end - 1];
         ++crest) {
        SampledCycle& cycle = sampled.emplace_back();
        for (Index phase = 0; phase < phaseCount; ++phase) {
            const double wanted = static_cast<double>(crest) + static_cast<double>(phase) / phaseCount - 0.5;
            while (i + 2 < run.end && cycles[i + 1] <= wanted)
                ++i;
            const double share = (wanted - cycles[i]) / (cycles[i + 1] - cycles[i]);
            cycle.places[phase] = static_cast<double>(i) + std::clamp(share, 0.0, 1.0);
            cycle.values[phase] = valueAt(track.pulse, cycle.places[phase]);
        }
    }
    return sampled;
}

/// In the track's samples.
double topOfMeanWave(const std::vector<SampledCycle>& cycles, Index k) {
    std::array<double, phaseCount> wave{};
    const Span near = Span{k, k + 1}.widened(meanWaveReach).clippedTo({0, std::ssize(cycles)});
    for (Index other = near.begin; other < near.end; ++other)
        std::ranges::transform(wave, cycles[other].values, wave.begin(), std::plus());
    return valueAt(cycles[k].places, betweenSamples(wave, extremeIn(wave, topPhases, Extreme::Maximum)));
}

} // namespace

Samples countCycles(const std::vector<Samples>& pulses, const RatePath& path, const TrackerTuning& tuning) {
    Samples cycles = carrierOf(path, std::ssize(pulses.front()));
    std::vector<Baseband> bands = demodulate(pulses, cycles, tuning.phaseSigmaSeconds);
    Baseband& sum = bands.front();
    for (std::size_t k = 1; k < bands.size(); ++k)
        addAligned(bands[k], sum);

    Samples lead(sum.real.size()); // of the pulse over the carrier, in cycles
    double before = 0;
    for (std::size_t i = 0; i < lead.size(); ++i) {
        const double wrapped = std::arg(sum[i]) / radiansPerCycle;
        before = lead[i] = wrapped + std::round(before - wrapped);
    }
    // Where the pulse fades, its phase may slip backward. The count then all but stands still.
    constexpr double leastStep = 1e-6;
    constexpr double blockCentre = (blockLength - 1) / 2.0;
    for (std::size_t i = 0; i < cycles.size(); ++i) {
        cycles[i] += valueAt(lead, (static_cast<double>(i) - blockCentre) / blockLength);
        if (i > 0)
            cycles[i] = std::max(cycles[i], cycles[i - 1] + leastStep);
    }
    return cycles;
}

} // namespace tracking

std::vector<Beat> inferBeats(const PulseTrack& track, const Channel& signal) {
    std::vector<Beat> beats;
    for (const Span run : track.runs) {
        const std::vector<tracking::SampledCycle> cycles = tracking::sampleCycles(track, run);
        for (Index k = 0; k < std::ssize(cycles); ++k) {
            const double place = tracking::topOfMeanWave(cycles, k);
            const double timeS = (static_cast<double>(track.offset) + place) / trackerRateHz;
            const Index nearest = std::llround(place);
            const Index peak = signal.samples(timeS);
            if (track.missing.overlaps(Span{nearest, nearest + 1}.widened(1)) ||
                (!beats.empty() && peak <= beats.back().anchor()))
                continue;
            Beat& beat = beats.emplace_back();
            beat[PointKind::Peak] = {peak, PointState::Inferred, Origin::Algorithm};
            beat.confidence = static_cast<float>(track.windowAt(timeS).reliability);
        }
    }
    return beats;
}

} // namespace plethora
