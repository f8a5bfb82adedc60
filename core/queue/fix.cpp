#include "core/queue/fix.h"

#include "core/edits/change_builder.h"
#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"

namespace plethora {

namespace {

/// All that a fix can bear on, so that its cost does not grow with the recording.
BeatList beatsAround(const Fix& fix, const BeatList& beats) {
    constexpr Index neighbours = 32;
    Span reach;
    for (const Index anchor : fix.deleted)
        reach = reach.joinedWith({anchor, anchor + 1});
    for (const Beat& beat : fix.placed)
        reach = reach.joinedWith(beat.extent());
    return BeatList(beats.slice(beats.indicesIn(reach).widened(neighbours).clippedTo({0, beats.size()})));
}

} // namespace

FixKind Fix::kind() const {
    if (!artifacts.empty())
        return FixKind::SetAside;
    if (placed.size() > 1 || deleted.size() > 1)
        return FixKind::Several;
    if (placed.empty())
        return deleted.empty() ? FixKind::None : FixKind::DeleteBeat;
    if (!placed.front()[PointKind::Peak].placed())
        return FixKind::MovePoint;
    return deleted.empty() ? FixKind::PlacePeak : FixKind::MoveBeat;
}

void Fix::add(const Fix& other) {
    deleted.insert(deleted.end(), other.deleted.begin(), other.deleted.end());
    placed.insert(placed.end(), other.placed.begin(), other.placed.end());
}

Change decideProposals(const Layer& layer, const std::vector<Artifact>& proposals, bool accept) {
    ChangeBuilder builder(layer);
    for (const Artifact& proposal : proposals)
        builder.apply(mergingArtifacts(builder.layer(), decideProposal(proposal, accept)));
    return builder.finish({accept ? EditCode::AcceptArtifact : EditCode::RejectArtifact});
}

Change applyFix(const Layer& layer, const Channel& signal, const Fix& fix) {
    if (!fix.artifacts.empty())
        return decideProposals(layer, fix.artifacts, true);
    ChangeBuilder builder(Layer{.beats = beatsAround(fix, layer.beats)});
    const Layer& result = builder.layer();
    for (const Index anchor : fix.deleted)
        builder.apply(deleteBeats(result, {anchor, anchor + 1}));
    for (const Beat& beat : fix.placed) {
        for (const PointKind kind : {PointKind::Peak, PointKind::Onset, PointKind::Notch, PointKind::Diastolic}) {
            const Point point = beat[kind];
            const bool isMain = point.position() == beat.anchor();
            const Span own = result.beats.indicesTouching({beat.anchor(), beat.anchor() + 1});
            try {
                if (point.placed() && (isMain || own.empty() || !result.beats[own.begin][kind].marked()))
                    builder.apply(placePoint(result, signal, kind, {point.position(), point.state()}));
            } catch (const EditRefused&) {
                if (isMain)
                    throw;
            }
        }
    }
    return builder.finish({EditCode::Fix, {{"fix", nameOf(fix.kind())}}});
}

} // namespace plethora
