// Each scale is a narrow band of the signal's spectrum, so it costs only those bins. Folding them into as many
// bins as there are columns, and transforming back, gives exactly the full-rate values at the columns.
//
// The archetype, R(b) = w T(b) + (1 - w) R(b - P), is a filter too, with the response
// w / (1 - (1 - w) exp(-2 pi i f P)). Applying that in the spectrum takes the period P as it is, with no rounding.

#include "core/wavelet/scalogram.h"

#include "core/signal/fourier.h"
#include "core/text/text.h"

#include <bit>
#include <numbers>
#include <stdexcept>

namespace plethora {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;
/// A Gaussian is cut off here, at 0.03% of its height.
constexpr double sigmas = 4;

/// One scale's responses over the bins from `firstBin` on. Real and imaginary parts lie apart, for vector units.
struct Band {
    Index firstBin = 0;
    std::vector<float> wavelet;
    std::vector<float> archetypeReal;
    std::vector<float> archetypeImag;
};

Band bandOf(const WaveletSettings& settings, int scale, Index length, double rateHz, bool withArchetype) {
    const double centre = settings.frequencyHz(scale) / rateHz * static_cast<double>(length); // in bins
    const double sigma = centre / settings.omega;
    const Span bins =
        Span{std::llround(centre - sigmas * sigma), std::llround(centre + sigmas * sigma) + 1}.clippedTo(
            {1, length / 2});
    Band band{bins.begin, std::vector<float>(bins.length())};
    // The Gaussian and the phase go from bin to bin by multiplication, which saves an exponential for each.
    const double offset = static_cast<double>(bins.begin) - centre;
    double gain = 2 / static_cast<double>(length) * std::exp(-0.5 * std::pow(offset / sigma, 2));
    double ratio = std::exp(-(offset + 0.5) / (sigma * sigma));
    const double ratioStep = std::exp(-1 / (sigma * sigma));
    for (float& value : band.wavelet) {
        value = static_cast<float>(gain);
        gain *= ratio;
        ratio *= ratioStep;
    }
    if (!withArchetype)
        return band;
    band.archetypeReal.resize(bins.length());
    band.archetypeImag.resize(bins.length());
    const std::complex<double> turn = std::polar(1.0, -twoPi / centre);
    std::complex<double> echo = std::polar(1 - settings.weight, -twoPi * offset / centre);
    for (Index i = 0; i < bins.length(); ++i) {
        const double real = 1 - echo.real();
        const double factor = settings.weight * band.wavelet[i] / (real * real + echo.imag() * echo.imag());
        band.archetypeReal[i] = static_cast<float>(factor * real);
        band.archetypeImag[i] = static_cast<float>(factor * echo.imag());
        echo = {echo.real() * turn.real() - echo.imag() * turn.imag(),
                echo.real() * turn.imag() + echo.imag() * turn.real()};
    }
    return band;
}

/// Fills `out` with the samples from `first` on, less a constant, with no missing ones.
void readBridged(const Channel& signal, const SpanSet& gaps, Index first, std::span<float> out) {
    const Span window{first, first + std::ssize(out)};
    std::vector<Span> holes{{std::min<Index>(first, 0), 0},
                            {signal.length(), std::max(window.end, signal.length())}};
    for (auto gap = std::ranges::lower_bound(gaps.spans(), first, {}, &Span::end);
         gap != gaps.spans().end() && gap->begin <= window.end; ++gap)
        holes.push_back(*gap);
    const SpanSet missing(std::move(holes));

    // Taking a level out first keeps a large offset from using up single precision.
    double level = missingValue;
    const auto store = [&](Index position, double value) {
        level = std::isnan(level) ? value : level;
        out[position - first] = static_cast<float>(value - level);
    };
    for (const Span hole : missing.spans()) {
        const double left = signal.at(hole.begin - 1);
        const double right = signal.at(hole.end);
        const double from = !std::isnan(left) ? left : !std::isnan(right) ? right : 0;
        const double slope = std::isnan(right) ? 0 : (right - from) / static_cast<double>(hole.length() + 1);
        for (Index i = std::max(hole.begin, first); i < std::min(hole.end, window.end); ++i)
            store(i, from + slope * static_cast<double>(i - hole.begin + 1));
    }
    for (const Span part : missing.complementIn(window)) {
        signal.scan(part, [&](Index position, std::span<const double> values) {
            store(position, values.front());
            std::ranges::transform(values, out.begin() + (position - first),
                                   [level](double value) { return static_cast<float>(value - level); });
        });
    }
}

/// The least length from `least` on that FFTW is quick at.
Index quickLength(Index least) {
    const auto power = static_cast<Index>(std::bit_ceil(static_cast<std::uint64_t>(std::max<Index>(least, 16))));
    return power / 8 * 5 >= least ? power / 8 * 5 : power / 4 * 3 >= least ? power / 4 * 3 : power;
}

/// Multiplies the band's bins by its response, and adds them up modulo the length of `folded`.
void fold(const Band& band, bool ofArchetype, std::span<const Fourier::Complex> spectrum,
          std::span<Fourier::Complex> folded) {
    std::ranges::fill(folded, 0);
    const Index count = std::ssize(band.wavelet);
    for (Index done = 0; done < count;) {
        const Index target = (band.firstBin + done) % std::ssize(folded);
        const Index run = std::min(count - done, std::ssize(folded) - target);
        const auto* in = reinterpret_cast<const float*>(spectrum.data() + band.firstBin + done);
        auto* out = reinterpret_cast<float*>(folded.data() + target);
        if (ofArchetype) {
            for (Index i = 0; i < run; ++i) {
                const float real = band.archetypeReal[done + i];
                const float imag = band.archetypeImag[done + i];
                const float inReal = in[2 * i];
                const float inImag = in[2 * i + 1];
                out[2 * i] += real * inReal - imag * inImag;
                out[2 * i + 1] += real * inImag + imag * inReal;
            }
        } else {
            for (Index i = 0; i < run; ++i) {
                const float gain = band.wavelet[done + i];
                out[2 * i] += gain * in[2 * i];
                out[2 * i + 1] += gain * in[2 * i + 1];
            }
        }
        done += run;
    }
}

/// Takes one scale's complex values at the columns from `column` on.
using Sink = std::function<void(int scale, bool ofArchetype, Index column, std::span<const Fourier::Complex>)>;

void transformInBlocks(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings, Columns columns,
                       Pictures wanted, Progress& progress, const Sink& sink) {
    settings.check(signal.rateHz);
    const bool withArchetype = wanted != Pictures::Transform;
    const auto inColumns = [&](double seconds) { return signal.samples(seconds) / columns.step + 1; };
    const Index after = inColumns(sigmas * settings.reachS(settings.lowHz) / std::numbers::sqrt2);
    const Index before = after + (withArchetype ? inColumns(settings.runInS()) : 0);
    // Longer blocks waste less on run-in, and shorter ones stay in the cache and need smaller bands.
    const Index blocks = columns.count / std::max(4 * (before + after), inColumns(600)) + 1;
    const Index length = quickLength(before + after + (columns.count + blocks - 1) / blocks);
    const Index useful = length - before - after;

    std::vector<Band> bands;
    for (int scale = 0; scale < settings.scales; ++scale)
        bands.push_back(bandOf(settings, scale, length * columns.step, signal.rateHz, withArchetype));
    const Fourier forward(length * columns.step, Fourier::Kind::FromReal);
    const Fourier backward(length, Fourier::Kind::Backward);
    for (Index column = 0; column < columns.count; column += useful) {
        progress.report(static_cast<double>(column) / static_cast<double>(columns.count));
        readBridged(signal, gaps, columns.first + (column - before) * columns.step, forward.reals());
        const auto spectrum = forward.run();
        for (int scale = 0; scale < settings.scales; ++scale) {
            for (const bool ofArchetype : {false, true}) {
                if (wanted != Pictures::Both && ofArchetype != withArchetype)
                    continue;
                fold(bands[scale], ofArchetype, spectrum, backward.input());
                sink(scale, ofArchetype, column,
                     backward.run().subspan(before, std::min(useful, columns.count - column)));
            }
        }
    }
}

Scalogram blank(const WaveletSettings& settings, Index columns, Pictures wanted) {
    const Index size = std::max(settings.scales, 0) * columns;
    return {columns, std::vector<float>(wanted == Pictures::Archetype ? 0 : size),
            std::vector<float>(wanted == Pictures::Transform ? 0 : size)};
}

} // namespace

double WaveletSettings::reachS(double hz) const {
    return std::numbers::sqrt2 * omega / (twoPi * hz);
}

double WaveletSettings::runInS() const {
    return weight < 1 ? std::log(5e-4) / std::log(1 - weight) / lowHz : 0;
}

void WaveletSettings::check(double rateHz) const {
    const auto require = [](bool holds, const std::string& reason) {
        if (!holds)
            throw std::invalid_argument(reason);
    };
    require(scales >= 8 && scales <= 512, "the number of scales must be from 8 to 512");
    require(omega >= 4 && omega <= 24, "the Morlet parameter must be from 4 to 24");
    require(weight >= 0.02 && weight <= 1, "the weight must be from 0.02 to 1");
    require(lowHz >= 0.05 && highHz >= 1.2 * lowHz,
            "the band must start at 0.05 Hz or above, and end a fifth higher at least");
    require(highHz <= rateHz / 2, "a band up to " + numberText(highHz) + " Hz needs a sampling rate of " +
                                      numberText(2 * highHz) + " Hz at least");
}

Scalogram computeScalogram(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                           Columns columns, Pictures wanted, Progress& progress) {
    Scalogram result = blank(settings, columns.count, wanted);
    transformInBlocks(signal, gaps, settings, columns, wanted, progress,
                      [&](int scale, bool ofArchetype, Index column, std::span<const Fourier::Complex> values) {
                          float* out = (ofArchetype ? result.archetype : result.transform).data() +
                                       scale * columns.count + column;
                          std::ranges::transform(values, out,
                                                 [](Fourier::Complex value) { return std::sqrt(power(value)); });
                      });
    return result;
}

Scalogram meanScalogram(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                        Columns columns, Progress& progress) {
    Index parts = 1;
    while (columns.step % (2 * parts) == 0 && signal.seconds(columns.step / parts) > 1.5)
        parts *= 2;
    Scalogram result = blank(settings, columns.count, Pictures::Both);
    const float share = 1 / static_cast<float>(parts);
    const int shift = std::countr_zero(static_cast<std::uint64_t>(parts));
    transformInBlocks(
        signal, gaps, settings, {columns.first, columns.step / parts, columns.count * parts}, Pictures::Both,
        progress, [&](int scale, bool ofArchetype, Index column, std::span<const Fourier::Complex> values) {
            float* out = (ofArchetype ? result.archetype : result.transform).data() + scale * columns.count;
            for (const Fourier::Complex value : values)
                out[column++ >> shift] += share * std::sqrt(power(value));
        });
    return result;
}

LabelledModulus labelledModulus(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                                Columns columns, bool ofArchetype) {
    Progress unwatched;
    Scalogram picture = computeScalogram(signal, gaps, settings, columns,
                                         ofArchetype ? Pictures::Archetype : Pictures::Transform, unwatched);
    std::vector<float>& modulus = ofArchetype ? picture.archetype : picture.transform;
    std::vector<double> times;
    for (Index column = 0; column < columns.count; ++column) {
        const Index position = columns.first + column * columns.step;
        times.push_back(signal.seconds(position));
        for (int scale = gaps.contains(position) ? 0 : settings.scales; scale < settings.scales; ++scale)
            modulus[scale * columns.count + column] = std::numeric_limits<float>::quiet_NaN();
    }
    std::vector<double> frequencies;
    for (int scale = 0; scale < settings.scales; ++scale)
        frequencies.push_back(settings.frequencyHz(scale));

    return {std::move(times), std::move(frequencies), std::move(modulus)};
}

Columns columnsAbout(double stepS, const Channel& signal) {
    const auto step =
        static_cast<Index>(std::bit_floor(static_cast<std::uint64_t>(std::max(1.0, 1.05 * stepS * signal.rateHz))));
    return {0, step, (signal.length() - 1) / step + 1};
}

} // namespace plethora
