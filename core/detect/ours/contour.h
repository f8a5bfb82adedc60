#pragma once

#include "core/detect/ours/contour_tuning.h"
#include "core/detect/ours/rise.h"

/// The second half of `consensus`: the four points of each beat.
namespace plethora {

/// A point between the samples of a stretch.
struct FinePoint {
    double index = 0;
    PointState state = PointState::Unmarked;

    bool placed() const { return state == PointState::Observed || state == PointState::Inferred; }
};

struct Contour {
    std::array<FinePoint, pointKinds.size()> points;

    FinePoint& operator[](PointKind kind) { return points.at(static_cast<std::size_t>(kind)); }
};

/// One contour for each beat. The points may not yet be in strict order.
std::vector<Contour> findContours(const Job& job, const Stretch& stretch, const std::vector<Rise>& beats,
                                  std::span<const double> noise,
                                  const ContourTuning& tuning = fittedContourTuning());

} // namespace plethora
