#pragma once

#include "core/labels/layer.h"

#include <optional>

namespace plethora {

struct CompareOptions {
    static constexpr double largestToleranceMs = 5000;

    PointKind point = PointKind::Peak;
    double toleranceMs = 150;
    bool keepArtifacts = false; ///< score within the reference's intervals too
    bool align = false;         ///< first shift the reference by the lag that matches most points

    friend bool operator==(const CompareOptions&, const CompareOptions&) = default;
};

/// How one layer agrees with another on one kind of point. A figure that is undefined is empty.
struct Agreement {
    std::string reference;
    std::string test;
    CompareOptions options;

    Index truePositives = 0;
    std::vector<Index> falsePositives; ///< positions of test points with no partner
    std::vector<Index> falseNegatives; ///< positions of reference points with no partner
    double leftOutSeconds = 0;         ///< of gaps and artifacts

    /// Of test minus reference over the pairs, less the lag.
    std::optional<double> biasMs;
    std::optional<double> meanAbsoluteErrorMs;
    std::optional<double> rmsErrorMs;
    std::optional<double> lagMs; ///< the median over the blocks, where aligned

    std::optional<double> sensitivity() const;
    std::optional<double> ppv() const;
    std::optional<double> f1() const;
};

/// One figure of an agreement, under the name that the command line and reference sets use.
struct Figure {
    const char* name;
    std::optional<double> value;
    bool isCount = false;
};
std::vector<Figure> figuresOf(const Agreement& agreement);

/// Points in `gaps`, and in the reference's intervals, are left out of both layers before they are matched.
/// Linear in the number of beats.
Agreement compareLayers(const Layer& reference, const Layer& test, double rateHz, const SpanSet& gaps,
                        const CompareOptions& options);

} // namespace plethora
