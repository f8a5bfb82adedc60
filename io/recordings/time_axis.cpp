#include "io/recordings/time_axis.h"

#include "core/signal/channel.h"
#include "core/signal/descriptive.h"
#include "core/text/text.h"

namespace plethora {
namespace {

/// Stamps from a host's clock may step back by a little.
constexpr double jitterSeconds = 0.25;
constexpr double mostMissingSamples = 2e8;

/// Up to a few thousand steps over `stride` rows, spread through the stamps.
std::vector<double> sampledSteps(std::span<const double> stamps, Index stride) {
    std::vector<double> steps;
    for (Index i = 0; i + stride < std::ssize(stamps); i += 1 + std::ssize(stamps) / 4099)
        if (const double step = stamps[i + stride] - stamps[i]; !std::isnan(step))
            steps.push_back(step / static_cast<double>(stride));
    return steps;
}

/// The runs of rows between jumps. A late stamp that the next ones make up for is no jump: all stamps soon
/// after a jump are late against all those just before it.
std::vector<Span> findRuns(std::span<const double> stamps, double step) {
    const Index count = std::ssize(stamps);
    const std::vector<double> single = sampledSteps(stamps, 1);
    const bool coarse = quantile(single, 0.05) <= 0;
    const Index reach = coarse ? std::clamp<Index>(std::llround(3 * quantile(single, 0.999) / step), 16, 4096) : 8;
    const auto lateness = [&](Index i) { return stamps[i] - static_cast<double>(i) * step; };
    std::vector<Span> runs{{0, count}};
    for (Index i = 1; i < count; ++i) {
        if (stamps[i] < stamps[i - 1] - jitterSeconds)
            throw BadStamps("goes back by " + fixedText(stamps[i - 1] - stamps[i], 3) + " s at row " +
                            std::to_string(i + 1) + " of the data");
        if (stamps[i] - stamps[i - 1] < 1.5 * step)
            continue;
        double before = lateness(i - 1);
        for (Index k = std::max<Index>(0, i - reach); k < i; ++k)
            before = std::max(before, lateness(k));
        bool persists = true;
        for (Index k = i; k < std::min(count, i + reach) && persists; ++k)
            persists = lateness(k) - before > step / 2;
        if (persists) {
            runs.back().end = i;
            runs.push_back({i, count});
        }
    }
    return runs;
}

double middleOf(Span run) {
    return static_cast<double>(run.begin + run.end - 1) / 2;
}

/// The shortest decimal rate that keeps within `allowedS` of the fitted one over the whole recording.
double tidiedRate(double step, Index count, double allowedS) {
    for (const double scale : {1.0, 10.0, 100.0, 1e3, 1e4, 1e5}) {
        const double rate = std::round(scale / step) / scale;
        if (std::abs(1 / rate - step) * static_cast<double>(count) <= allowedS)
            return rate;
    }
    return 1 / step;
}

bool isPause(double seconds, double step) {
    return seconds > std::max(0.5, 10 * step);
}

SharedSource resampled(const std::vector<double>& stamps, const std::vector<double>& values, double rateHz) {
    std::vector<Piece> pieces;
    Index length = 0;
    for (std::size_t row = 0; row < stamps.size();) {
        std::size_t last = row;
        while (last + 1 < stamps.size() && !isPause(stamps[last + 1] - stamps[last], 1 / rateHz))
            ++last;
        const Span place{static_cast<Index>(std::ceil(stamps[row] * rateHz - 1e-6)),
                         static_cast<Index>(stamps[last] * rateHz + 1e-6) + 1};
        std::vector<double> even;
        for (Index position = place.begin; position < place.end; ++position) {
            const double timeS = static_cast<double>(position) / rateHz;
            while (row < last && stamps[row + 1] <= timeS)
                ++row;
            even.push_back(row == last
                               ? values[row]
                               : std::lerp(values[row], values[row + 1],
                                           std::max(0.0, timeS - stamps[row]) / (stamps[row + 1] - stamps[row])));
        }
        pieces.push_back({place, inMemory(std::move(even))});
        length = place.end;
        row = last + 1;
    }
    return pieced(length, std::move(pieces));
}

} // namespace

SharedSource TimeAxis::place(std::vector<double> values) const {
    if (!irregularStamps.empty())
        return resampled(irregularStamps, values, rateHz);
    const SharedSource rows = inMemory(std::move(values));
    std::vector<Piece> pieces;
    Index row = 0;
    Index shift = 0;
    for (const Gap gap : gaps) {
        pieces.push_back({Span{row, gap.row}.shifted(shift), rows, row});
        row = gap.row;
        shift += gap.length;
    }
    pieces.push_back({Span{row, rows->length()}.shifted(shift), rows, row});
    return pieced(rows->length() + shift, std::move(pieces));
}

bool isIrregular(std::span<const double> stamps, const TimeAxis& fitted) {
    const std::vector<double> steps = sampledSteps(stamps, 1);
    const double usual = median(steps);
    const auto share = [&](const auto& test) {
        return static_cast<double>(std::ranges::count_if(steps, test)) / static_cast<double>(steps.size());
    };
    return steps.size() >= 32 && share([&](double step) { return step < 0.2 / fitted.rateHz; }) < 0.2 &&
           share([&](double step) { return std::abs(step / usual - std::round(step / usual)) > 0.1; }) > 0.1 &&
           (fitted.strayS * fitted.rateHz > 1.5 || fitted.gaps.size() > 5 + stamps.size() / 200);
}

TimeAxis resamplingAxis(std::vector<double> stamps) {
    const double usual = usualStep(stamps);
    double steps = 0;
    double seconds = 0;
    for (std::size_t i = 1; i < stamps.size(); ++i) {
        stamps[i] = std::max(stamps[i], stamps[i - 1]);
        if (!isPause(stamps[i] - stamps[i - 1], usual)) {
            steps += 1;
            seconds += stamps[i] - stamps[i - 1];
        }
    }
    if (!(stamps.back() * steps / seconds < mostMissingSamples + steps))
        throw BadStamps("jumps too far");
    return {steps / seconds, {}, 0, std::move(stamps)};
}

double usualStep(std::span<const double> stamps) {
    if (stamps.size() < 2)
        return 0;
    const std::vector<double> single = sampledSteps(stamps, 1);
    const double typical = median(single);
    if (quantile(single, 0.01) > 0.95 * typical && quantile(single, 0.7) < 1.05 * typical)
        return typical;
    // Over many rows, rounding evens out. Longer strides are for stamps that repeat for long.
    double step = 0;
    for (const Index stride : {50, 1000, 20000}) {
        const std::vector<double> steps =
            sampledSteps(stamps, std::clamp<Index>(std::ssize(stamps) / 4, 1, stride));
        step = median(steps);
        if (quantile(steps, 0.1) > 0.9 * step && step > 0)
            break;
    }
    return step;
}

TimeAxis fitTimeAxis(std::span<const double> stamps) {
    const double rough = usualStep(stamps);
    if (!(rough > 0))
        throw BadStamps("does not advance");
    const std::vector<Span> runs = findRuns(stamps, rough);

    // Least squares: one slope, and a level for each run.
    std::vector<double> levels;
    double covariance = 0;
    double variance = 0;
    for (const Span run : runs) {
        const double level = levels.emplace_back(mean(stamps.subspan(run.begin, run.length())));
        for (Index i = run.begin; i < run.end; ++i) {
            const double row = static_cast<double>(i) - middleOf(run);
            covariance += row * (stamps[i] - level);
            variance += row * row;
        }
    }
    const double step = covariance > 0 ? covariance / variance : rough;

    TimeAxis axis;
    std::vector<double> strays;
    double missing = 0;
    for (std::size_t k = 0; k < runs.size(); ++k) {
        const double ahead = std::round((levels[k] - levels[0]) / step - (middleOf(runs[k]) - middleOf(runs[0])));
        if (!(ahead < mostMissingSamples))
            throw BadStamps("jumps too far at row " + std::to_string(runs[k].begin + 1) + " of the data");
        if (ahead > missing)
            axis.gaps.push_back({runs[k].begin, std::llround(ahead - missing)});
        missing = std::max(missing, ahead);
        for (Index i = runs[k].begin; i < runs[k].end; i += 1 + std::ssize(stamps) / 100003)
            strays.push_back(std::abs(stamps[i] - levels[k] - (static_cast<double>(i) - middleOf(runs[k])) * step));
    }
    axis.strayS = quantile(strays, 0.99);
    // A clock that wanders by more than its longest step has no one slope, so the whole is given its true length.
    const auto isLongStep = [&](double a, double b) { return 2 * (b - a) >= axis.strayS; };
    const bool wanders = runs.size() == 1 && std::ranges::adjacent_find(stamps, isLongStep) == stamps.end();
    const double overall = (stamps.back() - stamps.front()) / static_cast<double>(stamps.size() - 1);
    axis.rateHz =
        tidiedRate(wanders ? overall : step, std::ssize(stamps), std::clamp(axis.strayS, step / 1000, step / 2));
    return axis;
}

} // namespace plethora
