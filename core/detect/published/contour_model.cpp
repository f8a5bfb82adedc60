#include "core/detect/published/contour_model.h"

#include "core/signal/envelope.h"

namespace plethora {
namespace {

std::string coefficientName(std::size_t point, std::size_t power) {
    return std::string(nameOf(modelledKinds.at(point))) + "_c" + std::to_string(power);
}

std::string sigmaName(std::size_t point) {
    return std::string(nameOf(modelledKinds.at(point))) + "_sigma_s";
}

/// Fits one orthogonal polynomial after another, which needs no matrix and shows when an order has nothing left.
PointModel fitPoint(const std::vector<Observation>& observations, int order) {
    const auto dot = [&](const auto& a, const auto& b) {
        double sum = 0;
        for (const Observation& observation : observations)
            sum += a(observation) * b(observation);
        return sum / static_cast<double>(observations.size());
    };
    const auto curve = [](const PointModel& model) {
        return [&model](Observation o) { return model.delayS(o.cycleS); };
    };
    const auto addScaled = [](PointModel& to, const PointModel& part, double factor) {
        for (std::size_t power = 0; power < to.coefficients.size(); ++power)
            to.coefficients.at(power) += factor * part.coefficients.at(power);
    };
    PointModel fit;
    std::vector<PointModel> basis;
    for (int power = 0; power <= order; ++power) {
        PointModel next;
        next.coefficients.at(power) = 1;
        for (const PointModel& earlier : basis)
            addScaled(next, earlier, -dot(curve(next), curve(earlier)) / dot(curve(earlier), curve(earlier)));
        const double size = dot(curve(next), curve(next));
        if (std::sqrt(size) < std::pow(0.01, power)) // cycles that differ by under 10 ms
            break;
        addScaled(fit, next, dot(curve(next), [](Observation o) { return o.delayS; }) / size);
        basis.push_back(next);
    }
    const auto residual = [&](Observation o) { return o.delayS - fit.delayS(o.cycleS); };
    fit.sigmaS = std::sqrt(dot(residual, residual));
    return fit;
}

} // namespace

double PointModel::delayS(double cycleS) const {
    return coefficients[0] + cycleS * (coefficients[1] + cycleS * (coefficients[2] + cycleS * coefficients[3]));
}

ContourModel publishedModel(int order) {
    // In samples at 600 Hz, whatever the table says, and with the two swapped intercepts of order 1 put right.
    using Row = std::array<PointModel, modelledKinds.size()>;
    const std::array<Row, 3> table{{
        {{{{19.77, 0.125}, 11.93}, {{105.18, 0.184}, 15.77}, {{137.58, 0.184}, 18.76}}},
        {{{{-70.56, 0.576, -5.273e-4}, 10.58},
          {{-0.163, 0.71, -6.15e-4}, 14.41},
          {{1.053, 0.867, -7.97e-4}, 16.82}}},
        {{{{-195.6, 1.528, -0.00283, 1.78e-6}, 10.41},
          {{-85.474, 1.36, -0.00219, 1.214e-6}, 14.35},
          {{-112.35, 1.73, -0.00289, 1.614e-6}, 16.73}}},
    }};
    constexpr double paperRateHz = 600;
    ContourModel model{table.at(order - 1)};
    for (PointModel& point : model.points) {
        for (int power = 0; power < 4; ++power)
            point.coefficients.at(power) *= std::pow(paperRateHz, power - 1);
        point.sigmaS /= paperRateHz;
    }
    return model;
}

ContourModel modelFrom(const Parameters& parameters) {
    if (parameters.at("refitted") == 0)
        return publishedModel(static_cast<int>(parameters.at("order")));
    ContourModel model{{}, parameters.at("shortest_s"), parameters.at("longest_s")};
    for (std::size_t point = 0; point < model.points.size(); ++point) {
        for (std::size_t power = 0; power < 4; ++power)
            model.points.at(point).coefficients.at(power) = parameters.at(coefficientName(point, power));
        model.points.at(point).sigmaS = parameters.at(sigmaName(point));
    }
    return model;
}

Parameters parametersOf(const ContourModel& model) {
    Parameters parameters{{"refitted", 1}, {"shortest_s", model.shortestS}, {"longest_s", model.longestS}};
    for (std::size_t point = 0; point < model.points.size(); ++point) {
        for (std::size_t power = 0; power < 4; ++power)
            parameters[coefficientName(point, power)] = model.points.at(point).coefficients.at(power);
        parameters[sigmaName(point)] = model.points.at(point).sigmaS;
    }
    return parameters;
}

Observations observationsOf(const Layer& layer, const Channel& signal) {
    Observations observations;
    const SpanSet artifacts(layer.artifactSpans());
    for (const auto& [span, beat] : cyclesOf(layer.beats, {0, layer.beats.size()}, signal))
        for (std::size_t k = 0; k < modelledKinds.size() && !artifacts.overlaps(span); ++k)
            if (const Point point = beat[modelledKinds.at(k)];
                point.placed() && point.state() != PointState::Uncertain)
                observations.at(k).push_back(
                    {signal.seconds(span.length()), signal.seconds(point.position() - span.begin)});
    return observations;
}

ContourModel fitModel(const Observations& observations, int order) {
    ContourModel model = publishedModel(order);
    Range covered;
    for (std::size_t k = 0; k < observations.size(); ++k) {
        if (observations.at(k).size() < fewestObservations)
            continue;
        model.points.at(k) = fitPoint(observations.at(k), order);
        for (const Observation& observation : observations.at(k))
            covered.add(observation.cycleS);
    }
    return covered.empty() ? model : ContourModel{model.points, covered.low, covered.high};
}

} // namespace plethora
