#include "core/stats/agreement.h"

#include "core/stats/descriptive.h"
#include "core/stats/matching.h"

#include <cmath>

namespace plethora {
namespace {

std::optional<double> ratio(Index part, Index whole) {
    return whole > 0 ? std::optional(static_cast<double>(part) / static_cast<double>(whole)) : std::nullopt;
}

/// The lag of the test layer behind the reference, for each block of 300 reference points, searched over
/// 10 s each way in steps of 20 ms, as PPG-beats does. Without align() it is 0 everywhere.
class Lags {
public:
    void align(std::span<const Index> reference, std::span<const Index> test, Index tolerance, double rateHz) {
        std::vector<Index> candidates{0};
        for (int step = 1; step <= 500; ++step) {
            candidates.push_back(std::llround(step * 0.02 * rateHz));
            candidates.push_back(-candidates.back());
        }
        constexpr std::size_t blockLength = 300;
        while (!reference.empty()) {
            // A short rest joins the block before it: too few beats match at too many lags.
            const std::size_t count = reference.size() < blockLength * 3 / 2 ? reference.size() : blockLength;
            m_starts.push_back(reference.front());
            m_lags.push_back(bestLag(reference.first(count), test, tolerance, candidates));
            reference = reference.subspan(count);
        }
    }

    Index shifted(Index position) const {
        if (m_lags.empty())
            return position;
        const auto block = std::upper_bound(m_starts.begin() + 1, m_starts.end(), position) - m_starts.begin() - 1;
        return position + m_lags[block];
    }

    std::optional<double> medianMs(double rateHz) const {
        if (m_lags.empty())
            return std::nullopt;
        return median({m_lags.begin(), m_lags.end()}) * 1000 / rateHz;
    }

private:
    std::vector<Index> m_starts;
    std::vector<Index> m_lags;
};

std::vector<Index> unmatched(const std::vector<Index>& positions, const std::vector<Match>& matches,
                             Index Match::* side) {
    std::vector<Index> result;
    auto match = matches.begin();
    for (Index i = 0; i < std::ssize(positions); ++i) {
        if (match != matches.end() && (*match).*side == i)
            ++match;
        else
            result.push_back(positions[i]);
    }
    std::ranges::sort(result);
    return result;
}

void addTiming(Agreement& agreement, std::vector<double> errorsMs) {
    if (errorsMs.empty())
        return;
    agreement.biasMs = mean(errorsMs);
    agreement.rmsErrorMs = rootMeanSquare(errorsMs);
    for (double& error : errorsMs)
        error = std::abs(error);
    agreement.meanAbsoluteErrorMs = mean(errorsMs);
}

} // namespace

std::optional<double> Agreement::sensitivity() const {
    return ratio(truePositives, truePositives + std::ssize(falseNegatives));
}

std::optional<double> Agreement::ppv() const {
    return ratio(truePositives, truePositives + std::ssize(falsePositives));
}

std::optional<double> Agreement::f1() const {
    return ratio(2 * truePositives, 2 * truePositives + std::ssize(falsePositives) + std::ssize(falseNegatives));
}

std::vector<Figure> figuresOf(const Agreement& a) {
    return {{"tp", static_cast<double>(a.truePositives), true},
            {"fp", static_cast<double>(a.falsePositives.size()), true},
            {"fn", static_cast<double>(a.falseNegatives.size()), true},
            {"sensitivity", a.sensitivity()},
            {"ppv", a.ppv()},
            {"f1", a.f1()},
            {"bias_ms", a.biasMs},
            {"mae_ms", a.meanAbsoluteErrorMs},
            {"rmse_ms", a.rmsErrorMs},
            {"lag_ms", a.lagMs},
            {"left_out_s", a.leftOutSeconds},
            {"tolerance_ms", a.options.toleranceMs}};
}

Agreement compareLayers(const Layer& reference, const Layer& test, double rateHz, const SpanSet& gaps,
                        const CompareOptions& options) {
    // The allowance keeps a tolerance of exactly n samples from rounding down to n - 1.
    const auto tolerance = static_cast<Index>(options.toleranceMs * rateHz / 1000 + 1e-9);
    const SpanSet artifacts(options.keepArtifacts ? std::vector<Span>() : reference.intervalSpans());
    std::vector<Index> expected = reference.beats.positions(options.point);
    std::erase_if(expected, [&](Index position) { return artifacts.contains(position); });
    std::vector<Index> actual = test.beats.positions(options.point);

    Lags lags;
    if (options.align)
        lags.align(expected, actual, tolerance, rateHz);
    const auto shifted = [&](Index position) { return lags.shifted(position); };
    std::vector<Span> leftOutSpans = gaps.spans();
    for (const Span span : artifacts.spans())
        leftOutSpans.push_back({shifted(span.begin), shifted(span.end)});
    const SpanSet leftOut(std::move(leftOutSpans));
    std::erase_if(actual, [&](Index position) { return leftOut.contains(position); });
    std::erase_if(expected, [&](Index position) { return gaps.contains(shifted(position)); });
    if (options.align)
        std::ranges::stable_sort(expected, {}, shifted);
    std::vector<Index> aligned(expected.size());
    std::ranges::transform(expected, aligned.begin(), shifted);

    const std::vector<Match> matches = matchPoints(aligned, actual, tolerance);
    Agreement agreement{reference.name, test.name, options};
    agreement.truePositives = std::ssize(matches);
    agreement.falsePositives = unmatched(actual, matches, &Match::test);
    agreement.falseNegatives = unmatched(expected, matches, &Match::reference);
    agreement.leftOutSeconds = static_cast<double>(leftOut.totalLength()) / rateHz;
    agreement.lagMs = lags.medianMs(rateHz);
    std::vector<double> errorsMs;
    errorsMs.reserve(matches.size());
    for (const Match match : matches)
        errorsMs.push_back(static_cast<double>(actual[match.test] - aligned[match.reference]) * 1000 / rateHz);
    addTiming(agreement, std::move(errorsMs));
    return agreement;
}

} // namespace plethora
