#pragma once

#include "core/stats/agreement.h"
#include "core/stats/reliability.h"
#include "core/stats/statistic.h"

namespace plethora {

/// Every figure on how one layer agrees with another. docs/statistics.md defines them.
struct ComparisonResult {
    std::string reference;
    std::string test;
    CompareOptions options;
    Statistics values;
};

/// The rates of two layers at one second.
struct RatePair {
    Index second = 0;
    double reference = 0;
    double test = 0;
};

/// Two layers side by side: the pairs behind their figures and plots. It shares nothing that can change.
class Comparison {
public:
    Comparison(Layer reference, Layer test, Channel signal, SpanSet gaps, const CompareOptions& options);

    const Channel& signal() const { return m_signal; }
    const Pairing& pairing() const { return m_pairing; }
    const Pairs& pairs() const { return m_pairs; }
    const CompareOptions& options() const { return m_options; }
    std::vector<double> errorsMs() const;
    /// At the seconds that are scored, and where both have a rate.
    std::vector<RatePair> ratePairs() const;

    ComparisonResult statistics() const;

private:
    std::optional<double> meanRelativeError() const;
    std::optional<double> intervalIcc() const;
    std::optional<double> nrms(bool inArtifacts) const;
    TwoByTwo notchTable() const;
    TwoByTwo artifactTable() const;

    Layer m_reference;
    Layer m_test;
    Channel m_signal;
    SpanSet m_gaps;
    CompareOptions m_options;
    Pairing m_pairing;
    Pairs m_pairs;
    SpanSet m_leftOut;
    SpanSet m_unchecked; ///< empty unless that is left out
    std::vector<double> m_referenceBpm;
    std::vector<double> m_testBpm;
};

/// The counts, their ratios and the confidence intervals of those, from counts by block or by recording.
Statistics countStatistics(std::span<const Counts> parts);

/// The figures of a comparison of nothing: their names, titles and units.
const Statistics& comparisonStatistics();

} // namespace plethora
