#pragma once

#include "core/detect/algorithm.h"
#include "core/labels/cycles.h"

/// Gribkov's statistical model of the contour: each point's time after the onset, as a polynomial in the length
/// of the cycle.
namespace plethora {

constexpr std::array modelledKinds{PointKind::Peak, PointKind::Notch, PointKind::Diastolic};

struct PointModel {
    std::array<double, 4> coefficients{}; ///< from the constant up; they take seconds and give seconds
    double sigmaS = 0;

    double delayS(double cycleS) const;
};

struct ContourModel {
    std::array<PointModel, modelledKinds.size()> points;
    double shortestS = 0.4; ///< the cycles that the fit covers
    double longestS = 1.1;
};

/// The paper's Table 1, for an order from 1 to 3.
ContourModel publishedModel(int order);
/// The model that `statistical` uses with these parameters, and the parameters that make it use a fitted one.
ContourModel modelFrom(const Parameters& parameters);
Parameters parametersOf(const ContourModel& model);

/// One marked point, as the paper's scatter plot has it.
struct Observation {
    double cycleS = 0;
    double delayS = 0;
};
using Observations = std::array<std::vector<Observation>, modelledKinds.size()>;

/// The observed and inferred points of a layer outside its artifacts.
Observations observationsOf(const Layer& layer, const Channel& signal);

constexpr std::size_t fewestObservations = 10;

/// Least squares, with the RMS residual as sigma. A kind with too few observations keeps the paper's model, and
/// the order drops where the cycles' lengths do not vary enough to carry it.
ContourModel fitModel(const Observations& observations, int order);

} // namespace plethora
