#pragma once

#include "tests/evaluation/risk_figures.h"

/// What the review gives on hard recordings, with a rater who makes no mistakes. The program sees no ECG.
namespace plethora::evaluation {

/// Sums over the recordings. Beats and errors are those of the time that is kept and scored.
struct SimulatedReview {
    double seconds = 0;
    double keptSeconds = 0;
    Index beats = 0;
    Index errorsBefore = 0;
    Index errorsLeft = 0;
    Index queued = 0;           ///< all doubts on labels
    Index tiles = 0;            ///< those that the rater looked at
    Index preselectedRight = 0; ///< tiles whose doubt holds no error once the page is confirmed as it stands
    Index clicks = 0;           ///< the errors that the tiles then still show
    /// For a day of such recordings in one file: each reason has pages of its own.
    Index pagesPerDay = 0;

    double perDay(Index count) const { return 86400 * static_cast<double>(count) / seconds; }
    double perThousand(Index errors) const {
        return 1000 * static_cast<double>(errors) / static_cast<double>(beats);
    }
    /// M and Return start the layer, one key accepts the proposals, and one opens the gallery.
    Index keysPerDay() const { return 4 + pagesPerDay; }
};

/// The rater accepts the proposed artifacts, and mends all that the first tiles of each recording's queue show.
SimulatedReview simulateReview(std::span<const Assessed> recordings, double tilesPerHour = 60);

/// Rows of every kind in the queue of `consensus`, with no ECG unless the recordings have one.
double queueRowsPerHour(const Cases& cases);
Cases loadLong(const Path& shared);

void printSimulatedReview(const Path& shared, const Cases& capnoBase);

} // namespace plethora::evaluation
