#pragma once

#include <QRgb>

#include <array>
#include <cstdint>

namespace plethora {

/// How a modulus becomes a colour.
struct ColourScale {
    /// Each is even in perceived lightness, and reads in grey and with any colour blindness.
    enum class Map : std::uint8_t { Viridis, Inferno, Grey };
    static constexpr float rangeDb = 30;

    Map map = Map::Viridis;
    bool decibels = false;
    double gain = 1; ///< the top colour stands for the usual ridge over this

    using Table = std::array<QRgb, 1024>;
    /// The colours of moduli from 0 to the top, in even steps.
    Table table() const;
    /// The colour at a share of the colour bar.
    QRgb colourAt(double share) const;

    friend bool operator==(const ColourScale&, const ColourScale&) = default;
};

} // namespace plethora
