#pragma once

#include "core/edits/change.h"
#include "core/signal/channel.h"

#include <optional>

namespace plethora {

enum class FixKind : std::uint8_t { None, SetAside, DeleteBeat, PlacePeak, MoveBeat, MovePoint, Several };
template <>
struct EnumNames<FixKind> {
    static constexpr std::array values{"none",      "set-aside",  "delete-beat", "place-peak",
                                       "move-beat", "move-point", "several"};
};

/// What would mend a doubt. It names no index, so it lasts through other edits.
struct Fix {
    std::vector<Index> deleted; ///< the anchors of beats
    std::vector<Beat> placed;   ///< each of their placed points is put down as by hand
    std::optional<Artifact> artifact;

    bool empty() const { return deleted.empty() && placed.empty() && !artifact; }
    FixKind kind() const;
    void add(const Fix& other);

    friend bool operator==(const Fix&, const Fix&) = default;
};

/// Throws EditRefused.
Change applyFix(const Layer& layer, const Channel& signal, const Fix& fix);

} // namespace plethora
