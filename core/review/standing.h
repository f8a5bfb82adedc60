#pragma once

#include "core/review/certificate.h"

namespace plethora {

/// All that the steps of a review depend on, as copies for a worker.
struct ReviewState {
    Layer layer;
    std::shared_ptr<const OpenRecording> recording;
    std::shared_ptr<const Evidence> evidence; ///< null while there is no queue
    std::vector<ErrorRisk> risks;
    std::vector<Doubt> doubts;
    std::vector<Artifact> artifactsAtStrictness;
    Log log;
    PointScope points = PointScope::Peaks;
    double strictness = 0;
    unsigned seed = 1;
};

/// Where each step of a review stands. The errors are those that the model expects, where there is one.
struct Standing {
    struct SetAside {
        bool isDone = false;
        double keptShare = 0;
        std::optional<double> errorsKept;
        Index borderline = 0;
    };
    struct Doubts {
        Index tiles = 0;
        std::optional<double> errorsLeft;
    };

    std::optional<SetAside> setAside; ///< none without proposals
    std::optional<Doubts> doubts;     ///< none without a queue, as the certificate
    SpotSample sample;
    double expectedWrongShare = 0;
    std::optional<Certificate> certificate;
};

/// Takes a tenth of a second for ten days.
Standing standingOf(const ReviewState& state);
/// The share of the sample's windows to come that the model expects to be wrong; 0 without risks.
double expectedWrongShare(const SpotSample& sample, const Layer& layer, std::span<const ErrorRisk> risks);

} // namespace plethora
