#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

#include <filesystem>

/// Recordings with a reference rate from the ECG. `shared` is the folder that holds data/.
namespace plethora::evaluation {

struct RateCase {
    std::string name;
    Channel pulse;
    std::vector<Channel> furtherPulses;
    std::vector<Channel> motion;
    std::vector<RatePoint> reference;
};

/// The time over which a reference rate is the mean, in seconds from its point.
struct RateWindow {
    double beforeS = 4;
    double afterS = 4;
};

/// One of the sets that have beats from the ECG, in the order of the names. There is a reference every 2 s at which
/// the whole window is scored.
std::vector<RateCase> loadRateCases(const std::filesystem::path& shared, const std::string& set,
                                    RateWindow window = {});
/// The treadmill recordings, with TROIKA's BPM0 at the centre of each window as the reference.
std::vector<RateCase> loadTroikaRates(const std::filesystem::path& shared);

} // namespace plethora::evaluation
