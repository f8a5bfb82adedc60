#pragma once

#include "core/queue/doubt.h"
#include "core/review/coverage.h"

namespace plethora {

/// The result of a review: the time that is kept, how each part of it was reviewed, and the errors left in it. The
/// times are in seconds; kept, set aside and missing make up the recording.
struct Certificate {
    Coverage coverage;
    double keptS = 0;
    double setAsideS = 0;
    double missingS = 0;
    double setAsideUnseenS = 0;
    /// The parts of the kept time.
    double traceS = 0;
    double galleryS = 0;
    double undecidedS = 0;
    double neverSeenS = 0;
    Index openDisputes = 0;
    Index assistedPoints = 0;
    /// False and missed peaks in kept time that is not checked: the model's estimate, and no measurement.
    std::optional<double> expectedErrors;
    bool isAdjudicated = false;

    /// Of the whole recording.
    double keptShare() const { return keptS / (keptS + setAsideS + missingS); }
    /// With those of the coverage first.
    Statistics statistics() const;
};

/// `risks` are errorRisks() of the whole layer.
Certificate certificateOf(const Layer& layer, const Evidence& evidence, std::span<const ErrorRisk> risks,
                          const Log& log, std::optional<PointScope> points = {});
Certificate certificateOf(const Layer& layer, const Evidence& evidence, const Log& log);

} // namespace plethora
