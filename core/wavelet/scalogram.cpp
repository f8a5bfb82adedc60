#include "core/wavelet/scalogram.h"

#include "core/signal/dead_spans.h"
#include "core/signal/fourier.h"
#include "core/signal/kernels.h"
#include "core/text/text.h"
#include "core/wavelet/band.h"

#include <bit>
#include <numbers>
#include <stdexcept>

namespace plethora {
namespace {

constexpr Index blocksPerBatch = 16;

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

/// In columns, of which `overlap` are run-in and run-out. Longer blocks waste less on those, and shorter ones stay
/// in the cache and need smaller bands.
Index blockLength(Index count, Index overlap, Index leastUseful) {
    const Index blocks = count / std::max(4 * overlap, leastUseful) + 1;
    const Index length = quickLength(overlap + (count + blocks - 1) / blocks);
    // For long blocks, a power of two is a tenth quicker even if there is one more of them.
    constexpr Index longBlock = 4096;
    const auto power = static_cast<Index>(std::bit_floor(static_cast<std::uint64_t>(length)));
    return blocks > 2 && power >= std::max(longBlock, 3 * overlap) ? power : length;
}

/// Takes one scale's complex values at the columns from `column` on.
using Sink = std::function<void(int scale, bool ofArchetype, Index column, std::span<const Fourier::Complex>)>;

void transformInBlocks(const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings, Columns columns,
                       Pictures wanted, Progress& progress, const Sink& sink) {
    settings.check(signal.rateHz);
    const bool withArchetype = wanted != Pictures::Transform;
    const auto inColumns = [&](double seconds) { return signal.samples(seconds) / columns.step + 1; };
    const Index after = inColumns(wavelet::sigmas * settings.reachS(settings.lowHz) / std::numbers::sqrt2);
    const Index before = after + (withArchetype ? inColumns(settings.runInS()) : 0);
    const Index length = blockLength(columns.count, before + after, inColumns(600));
    const Index useful = length - before - after;

    const Fourier forward(length * columns.step, Fourier::Kind::FromReal);
    const Fourier backward(length, Fourier::Kind::Backward);
    const Index binCount = wavelet::binsOf(settings, settings.scales - 1, length * columns.step, signal.rateHz).end;
    // Several blocks go through one scale after another, so that each band is used while it is in the cache.
    for (const Span batch : gridBlocks(0, columns.count, blocksPerBatch * useful)) {
        std::vector<std::vector<Fourier::Complex>> spectra;
        for (Index column = batch.begin; column < batch.end; column += useful) {
            progress.throwIfCancelled();
            readBridged(signal, gaps, columns.first + (column - before) * columns.step, forward.reals());
            const auto spectrum = forward.run().first(binCount);
            spectra.emplace_back(spectrum.begin(), spectrum.end());
        }
        for (int scale = 0; scale < settings.scales; ++scale) {
            const Index done = batch.begin + batch.length() * scale / settings.scales;
            progress.report(static_cast<double>(done) / static_cast<double>(columns.count));
            const wavelet::Band band =
                wavelet::bandOf(settings, scale, length * columns.step, signal.rateHz, withArchetype);
            for (Index block = 0, column = batch.begin; column < batch.end; ++block, column += useful) {
                for (const bool ofArchetype : {false, true}) {
                    if (wanted != Pictures::Both && ofArchetype != withArchetype)
                        continue;
                    wavelet::fold(band, ofArchetype, spectra[block], backward.input());
                    sink(scale, ofArchetype, column,
                         backward.run().subspan(before, std::min(useful, batch.end - column)));
                }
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
    return std::numbers::sqrt2 * omega / (2 * std::numbers::pi * hz);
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
                          moduli(values, out);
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
