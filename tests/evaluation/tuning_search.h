#pragma once

#include <span>
#include <vector>

/// Choosing the numbers in a struct from a few candidates each.
namespace plethora::evaluation {

template <class Tuning>
struct TunedNumber {
    const char* name;
    double Tuning::* field;
    std::vector<double> candidates;
};

/// From the middle candidates, it makes the best single change until none lowers the loss by `leastGain`. Fields
/// that are not among `numbers` keep their defaults.
template <class Tuning, class Loss>
Tuning searchTuning(std::span<const TunedNumber<Tuning>> numbers, const Loss& lossOf, double leastGain) {
    Tuning tuning;
    for (const TunedNumber<Tuning>& number : numbers)
        tuning.*number.field = number.candidates[number.candidates.size() / 2];
    for (bool improved = true; improved;) {
        improved = false;
        const Tuning start = tuning;
        double least = lossOf(start) - leastGain;
        for (const TunedNumber<Tuning>& number : numbers) {
            for (const double candidate : number.candidates) {
                Tuning changed = start;
                changed.*number.field = candidate;
                if (const double loss = lossOf(changed); loss < least) {
                    least = loss;
                    tuning = changed;
                    improved = true;
                }
            }
        }
    }
    return tuning;
}

template <class Tuning>
std::vector<double> valuesOf(const Tuning& tuning, const std::vector<TunedNumber<Tuning>>& numbers) {
    std::vector<double> values;
    for (const TunedNumber<Tuning>& number : numbers)
        values.push_back(tuning.*number.field);
    return values;
}

} // namespace plethora::evaluation
