#pragma once

#include "core/detect/algorithm.h"

/// From what is known of each step of time to its grade.
namespace plethora::risk {

/// Neither a grade nor the state of a beat's points depends on anything that is further away.
constexpr double gradingReachSeconds = 20;

/// The network's view of one step, in log odds. A step that it has not seen is neither.
struct StepOutputs {
    float movement = -20;
    float dead = -20;
};

/// All that the grades are made from.
struct Observations {
    Index firstStep = 0;
    std::vector<StepOutputs> steps;
    /// Both are labelled with the names of causes.
    std::vector<Artifact> faults; ///< flat lines and spikes
    std::vector<Artifact> damage; ///< clipped and distorted beats
};

/// The grades of the job's span, which `observed` and `found` cover. The job's parameters include those of
/// `quality`.
Grades gradeSteps(const Job& job, const Observations& observed, const Findings& found);

} // namespace plethora::risk
