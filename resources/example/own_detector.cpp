// Calls a built-in detector, adds one, and scores the second against the first.
//   plethora samples --demo | own_detector 250

#include <plethora/plethora.h>

#include <algorithm>
#include <iostream>

namespace api = plethora::api;

namespace {

/// A peak is the highest sample within 0.35 s to each side.
std::vector<api::Position> highestNearby(std::span<const double> stretch, double rateHz) {
    const auto reach = static_cast<api::Position>(0.35 * rateHz);
    std::vector<api::Position> peaks;
    for (api::Position i = reach; i + reach < std::ssize(stretch); ++i)
        if (const auto near = stretch.subspan(i - reach, 2 * reach + 1);
            std::ranges::max_element(near) == near.begin() + reach)
            peaks.push_back(i);
    return peaks;
}

} // namespace

int main(int argc, char** argv) {
    try {
        const double rateHz = std::stod(argc > 1 ? argv[1] : "");
        std::vector<double> samples;
        for (std::string line; std::getline(std::cin, line);)
            samples.push_back(std::stod(line));

        const api::Result builtIn = api::detect("elgendi", samples, rateHz, {{"offset", 0.03}});
        const api::Result own = api::detect({.id = "highest-nearby", .findPeaks = highestNearby}, samples, rateHz);
        std::cout << own.provenance << "\nagainst " << builtIn.provenance << "\nf1 "
                  << api::compare(builtIn.peaks(), own.peaks(), rateHz).at("f1") << '\n';
    } catch (const std::exception& error) {
        std::cerr << "own_detector: " << error.what() << "\nusage: own_detector RATE_HZ < SAMPLES\n";
        return 1;
    }
}
