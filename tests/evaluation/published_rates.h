#pragma once

#include "tests/evaluation/rate_cases.h"

/// The published rate methods on the recordings that trouble them: dicrotic waves and ectopic beats.
namespace plethora::evaluation {

/// The RMS error over the mean reference, from 50 s on, in the seconds that have both. In per cent.
double nrmsPercent(const RateCase& recording, const std::string& id, const Parameters& changes = {});

/// The table of docs/accuracy.md.
void printPublishedRates(const std::filesystem::path& shared);

} // namespace plethora::evaluation
