#include "widgets/timeline/colour_scale.h"

#include <algorithm>
#include <cmath>

namespace plethora {

QRgb ColourScale::colourAt(double share) const {
    // Nine even steps of Smith and van der Walt's maps, which are in the public domain, and of CIE lightness.
    static constexpr std::array<std::array<QRgb, 9>, 3> anchors{{
        {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725},
        {0x000004, 0x210C4A, 0x57106E, 0x8A226A, 0xBC3754, 0xE45A31, 0xF98E09, 0xF9CB35, 0xFCFFA4},
        {0xFFFFFF, 0xDBDBDB, 0xB9B9B9, 0x979797, 0x777777, 0x585858, 0x3B3B3B, 0x212121, 0x000000},
    }};
    const double place = std::clamp(share, 0.0, 1.0) * 8;
    const auto below = std::min<std::size_t>(static_cast<std::size_t>(place), 7);
    const auto& colours = anchors.at(static_cast<std::size_t>(map));
    const auto mix = [&](int (*part)(QRgb)) {
        return static_cast<int>(std::lround(
            std::lerp(part(colours.at(below)), part(colours.at(below + 1)), place - static_cast<double>(below))));
    };
    return qRgb(mix(qRed), mix(qGreen), mix(qBlue));
}

ColourScale::Table ColourScale::table() const {
    Table colours{};
    for (std::size_t i = 0; i < colours.size(); ++i) {
        const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(colours.size());
        colours.at(i) = colourAt(decibels ? 1 + 20 * std::log10(share) / rangeDb : share);
    }
    return colours;
}

} // namespace plethora
