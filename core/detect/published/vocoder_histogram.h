#pragma once

#include "core/detect/algorithm.h"

#include <deque>

namespace plethora {

/// The vocoder's moving histogram of beat intervals, with even bins from 240 to 30 bpm.
class IntervalHistogram {
public:
    /// The job has the parameters of `vocoder`.
    explicit IntervalHistogram(const Job& job);

    void restart() { m_peaksS.clear(); }
    void add(double peakS) { m_peaksS.push_back(peakS); }
    /// The mean rate of the fullest bin at a time, which must not go back. NaN with no interval.
    double rateAt(double timeS, InnerSignals* inner);

private:
    std::size_t m_bins;
    double m_historyS;
    bool m_pools;
    std::deque<double> m_peaksS;
};

} // namespace plethora
