#include "core/detect/risk/grading.h"

#include "core/detect/risk/model.h"
#include "core/detect/risk/set_aside.h"
#include "core/signal/filter.h"

namespace plethora::risk {
namespace {

/// Time with more expected errors a second is set aside at the default strictness. Read from the curve of errors
/// against time kept in docs/accuracy.md: it keeps 83% of intensive care.
constexpr double unclearErrorsPerSecond = 0.09;
/// Errors are spread with this sigma, so that one doubtful beat is a doubt and several in a row are an artifact.
constexpr double spreadSigmaS = 4;
/// But time is not set aside for its neighbours' sake where, with this sigma, it has under this share of the limit.
constexpr double ownSigmaS = 0.48;
constexpr double ownShare = 0.6;
/// Clipped and distorted beats can mostly be counted. A low strictness keeps them.
constexpr double damagedLevel = 0.4;
/// Good time that is shorter than this, between bad, is no use to anybody, and would cut one artifact in two.
constexpr double shortestKeptS = 1.5;

std::uint8_t levelOf(double share) {
    return static_cast<std::uint8_t>(std::clamp(share * Grade::best + 0.5, 1.0, double{Grade::best}));
}

/// Expected false and missed peaks a second, at each step.
std::vector<double> errorDensity(const Observations& observed, const Findings& found, double rateHz) {
    // Smoothing repeats the end values, so those are zeros.
    std::vector<double> errors(observed.steps.size() + 2);
    const auto add = [&](Index position, double probability) {
        errors[Grades::stepAt(position, rateHz) - observed.firstStep + 1] += probability / Grades::stepSeconds;
    };
    for (const Beat& beat : found.beats)
        add(beat.anchor(), 1 - static_cast<double>(beat.confidence));
    for (const PossibleBeat& beat : found.possibleBeats)
        add(beat.position, beat.probability);
    std::vector<double> density = smoothed(errors, spreadSigmaS / Grades::stepSeconds);
    const std::vector<double> own = smoothed(errors, ownSigmaS / Grades::stepSeconds);
    for (std::size_t k = 0; k < density.size(); ++k)
        density[k] = std::min(density[k], own[k] / ownShare);
    return {density.begin() + 1, density.end() - 1};
}

/// Each measure is put on one scale, on which its limit is the default strictness; the worst decides.
Grade gradeOf(StepOutputs outputs, double errorsPerSecond, double motionLimit) {
    static_assert(defaultStrictness == 0.5);
    if (outputs.dead > 0)
        return {0, Cause::NoPulse};
    const double motion = probabilityOf(motionLimit - outputs.movement);
    const double clarity = unclearErrorsPerSecond / (unclearErrorsPerSecond + errorsPerSecond);
    const bool isMotion = motion < defaultStrictness || motion < clarity;
    return {levelOf(std::min(motion, clarity)), isMotion ? Cause::Motion : Cause::UnclearPulse};
}

Cause causeOf(const Artifact& fault) {
    if (const auto cause = fromName<Cause>(fault.label))
        return *cause;
    throw std::logic_error("no cause is called " + fault.label);
}

void lowerGrades(const std::vector<Artifact>& faults, std::uint8_t level, Index firstStep, double rateHz,
                 std::vector<Grade>& grades) {
    for (const Artifact& fault : faults) {
        const Cause cause = causeOf(fault);
        const Span steps{Grades::stepAt(fault.span.begin, rateHz), Grades::stepAt(fault.span.end - 1, rateHz) + 1};
        const Span own = steps.shifted(-firstStep).clippedTo({0, std::ssize(grades)});
        for (Grade& grade : std::span(grades).subspan(own.begin, own.length()))
            grade = {std::min(grade.level, level), std::min(grade.cause, cause)};
    }
}

/// A morphological opening: each step gets the best level at which it lies in enough good time. Time beyond the
/// ends counts as good. Doing this to the levels does it for every strictness at once.
void dropBriefGoodTime(std::vector<Grade>& grades) {
    const auto width = static_cast<std::size_t>(shortestKeptS / Grades::stepSeconds);
    std::vector<std::uint8_t> levels(grades.size() + 2 * width, Grade::best);
    std::ranges::transform(grades, levels.begin() + width, &Grade::level);
    std::vector<std::uint8_t> worst(grades.size() + width, Grade::best);
    for (std::size_t shift = 0; shift < width; ++shift)
        for (std::size_t k = 0; k < worst.size(); ++k)
            worst[k] = std::min(worst[k], levels[k + shift]);
    std::vector<std::uint8_t>& opened = levels;
    std::ranges::fill(opened, 0);
    for (std::size_t shift = 1; shift <= width; ++shift)
        for (std::size_t k = 0; k < grades.size(); ++k)
            opened[k] = std::max(opened[k], worst[k + shift]);
    for (std::size_t k = 0; k < grades.size(); ++k) {
        if (k > 0 && opened[k] < grades[k].level && opened[k - 1] <= opened[k])
            grades[k].cause = grades[k - 1].cause;
        grades[k].level = opened[k];
    }
}

} // namespace

Grades gradeSteps(const Job& job, const Observations& observed, const Findings& found) {
    const double rateHz = job.signal.rateHz;
    const double motionLimit = std::log(job.parameter("threshold") / (1 - job.parameter("threshold")));
    const std::vector<double> density = errorDensity(observed, found, rateHz);
    std::vector<Grade> grades(density.size());
    for (std::size_t k = 0; k < grades.size(); ++k)
        grades[k] = gradeOf(observed.steps[k], density[k], motionLimit);
    lowerGrades(observed.faults, 0, observed.firstStep, rateHz, grades);
    lowerGrades(observed.damage, levelOf(damagedLevel), observed.firstStep, rateHz, grades);
    dropBriefGoodTime(grades);
    return {job.span, rateHz, std::move(grades)};
}

} // namespace plethora::risk
