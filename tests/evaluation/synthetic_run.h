#pragma once

#include "core/signal/channel.h"

#include <cmath>
#include <numbers>
#include <random>

namespace plethora::evaluation {

/// A wrist whose pulse rate climbs evenly, with an arm that swings at half the cadence.
struct RunScript {
    double durationS = 240;
    double startBpm = 120;
    double endBpm = 170;
    double stepsPerMinute = 160;
    double movement = 3; ///< the amplitude of steps and of swing, over the pulse's
    double noise = 0.5;  ///< the standard deviation of white noise, over the same
    double motionRateHz = 32;
    unsigned seed = 1;

    double bpmAt(double timeS) const { return std::lerp(startBpm, endBpm, timeS / durationS); }
    /// Whole at each pulse's peak.
    double cyclesAt(double timeS) const { return timeS * bpmAt(timeS / 2) / 60; }
};

struct SyntheticRun {
    Channel pulse; ///< at 100 Hz
    std::vector<Channel> motion;
};

inline SyntheticRun synthesizeRun(const RunScript& script) {
    const auto wave = [](double cycles) { return std::cos(2 * std::numbers::pi * cycles); };
    // The cadence wanders by about 2 steps a minute.
    const auto stepsAt = [&](double t) { return t * script.stepsPerMinute / 60 + 0.2 * wave(t / 37); };
    std::mt19937 random(script.seed);
    std::normal_distribution<double> normal;
    const auto sampled = [&](double rateHz, double noise, const auto& valueOf) {
        std::vector<double> values(std::llround(script.durationS * rateHz));
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = valueOf(static_cast<double>(i) / rateHz) + noise * normal(random);
        return Channel{.rateHz = rateHz, .source = inMemory(std::move(values))};
    };
    const auto light = [&](double t) {
        const double coupling = script.movement * (1 + 0.3 * wave(t / 53));
        return wave(script.cyclesAt(t)) + 0.25 * wave(2 * script.cyclesAt(t)) +
               coupling * (wave(stepsAt(t) - 0.2) + wave(stepsAt(t) / 2 - 0.1));
    };
    return {sampled(100, script.noise, light),
            {sampled(script.motionRateHz, 0.05, [&](double t) { return 9.8 + wave(stepsAt(t)); }),
             sampled(script.motionRateHz, 0.05, [&](double t) { return wave(stepsAt(t) / 2); })}};
}

} // namespace plethora::evaluation
