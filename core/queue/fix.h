#pragma once

#include "core/edits/change.h"
#include "core/signal/channel.h"

namespace plethora {

enum class FixKind : std::uint8_t { None, SetAside, DeleteBeat, PlacePeak, MoveBeat, MovePoint, Several };
template <>
struct EnumNames<FixKind> {
    static constexpr std::array values{"none",      "set-aside",  "delete-beat", "place-peak",
                                       "move-beat", "move-point", "several"};
};

/// What would mend a doubt. It names no index, so it lasts through other edits.
struct Fix {
    std::vector<Index> deleted;      ///< the anchors of beats
    std::vector<Beat> placed;        ///< each of their placed points is put down as by hand
    std::vector<Artifact> artifacts; ///< proposals to accept; a fix has these or beats

    bool empty() const { return deleted.empty() && placed.empty() && artifacts.empty(); }
    FixKind kind() const;
    void add(const Fix& other);

    friend bool operator==(const Fix&, const Fix&) = default;
};

/// Accepts or rejects them all, as one edit.
Change decideProposals(const Layer& layer, const std::vector<Artifact>& proposals, bool accept);

/// Throws EditRefused.
Change applyFix(const Layer& layer, const Channel& signal, const Fix& fix);

} // namespace plethora
