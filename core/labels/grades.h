#pragma once

#include "core/signal/span.h"
#include "core/text/enum_names.h"

#include <array>
#include <memory>
#include <span>

namespace plethora {

/// Why time is set aside, the plainest cause first. The names are the labels of the artifacts.
enum class Cause : std::uint8_t { FlatLine, NoPulse, Clipping, Motion, UnclearPulse };
template <>
struct EnumNames<Cause> {
    static constexpr std::array values{"flat line", "no pulse", "clipping", "motion", "unclear pulse"};
};

/// How good the signal is for one step of time.
struct Grade {
    static constexpr std::uint8_t best = 255;

    std::uint8_t level = best; ///< it is set aside once the strictness, times `best`, is above this
    Cause cause = Cause::UnclearPulse;
};

/// A grade for each step of a span. A copy shares them. They are worked out with a layer and never stored, so they
/// take no part in comparing layers.
class Grades {
public:
    static constexpr double stepSeconds = 0.16;

    /// The step that holds a position; steps are counted from the channel's start.
    static Index stepAt(Index position, double rateHz) {
        return static_cast<Index>((static_cast<double>(position) + 0.5) / (stepSeconds * rateHz));
    }

    Grades() = default;
    /// The first of `steps` holds the start of `span`, and the last its end.
    Grades(Span span, double rateHz, std::vector<Grade> steps)
        : m_span(span), m_rateHz(rateHz), m_steps(std::make_shared<std::vector<Grade>>(std::move(steps))) {}

    std::span<const Grade> steps() const { return m_steps ? *m_steps : std::span<const Grade>(); }
    /// The position must lie in the span.
    Grade at(Index position) const { return steps()[stepAt(position, m_rateHz) - stepAt(m_span.begin, m_rateHz)]; }
    /// Those of a part of the span, which is not empty.
    Grades within(Span part) const;
    /// The samples of a run of steps().
    Span samplesOf(Span run) const;

    friend bool operator==(const Grades& /*a*/, const Grades& /*b*/) { return true; }

private:
    Span m_span;
    double m_rateHz = 0;
    std::shared_ptr<const std::vector<Grade>> m_steps;
};

} // namespace plethora
