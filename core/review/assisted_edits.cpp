#include "core/review/assisted_edits.h"

#include "core/detect/registry.h"
#include "core/edits/change_builder.h"
#include "core/edits/point_edits.h"

namespace plethora {

namespace {

constexpr double longestAssistedSeconds = 600; // it runs on the window's thread
constexpr double sameTopSeconds = 0.06;
constexpr double sameWaveSeconds = 0.2;

Layer detectIn(const char* algorithm, const Channel& signal, Span span) {
    Progress progress;
    try {
        return Run{*findAlgorithm(algorithm), signal}.over(span.clippedTo(signal.whole()), progress);
    } catch (const std::invalid_argument& fault) {
        throw EditRefused(std::string("The program cannot place points here: ") + fault.what() + ".");
    }
}

/// Places a point as the rater would, but as assisted. One that has no room is left out.
void placeAssisted(ChangeBuilder& builder, const Channel& signal, PointKind kind, Placement place) {
    try {
        Change change = placePoint(builder.layer(), signal, kind, place);
        for (Beat& beat : change.addedBeats)
            if (beat[kind].position() == place.position)
                beat[kind] = {place.position, place.state, Origin::Assisted};
        builder.apply(change);
    } catch (const EditRefused&) {
        return;
    }
}

std::vector<Beat> beatsNear(const BeatList& beats, Index position, Index reach) {
    return beats.slice(beats.indicesIn(Span{position, position + 1}.widened(reach)));
}

} // namespace

Change withOtherPoints(const Layer& layer, const Channel& signal, const Change& change) {
    ChangeBuilder builder(layer);
    builder.apply(change);
    const Layer found = detectIn("consensus", signal, change.extent().widened(signal.samples(1)));
    for (const Beat& added : change.addedBeats) {
        const std::vector<Beat> same = beatsNear(found.beats, added.anchor(), signal.samples(sameTopSeconds));
        if (same.empty() || std::ranges::count_if(added.points, &Point::marked) > 1 ||
            !added[PointKind::Peak].placed())
            continue;
        for (const PointKind kind : {PointKind::Onset, PointKind::Notch, PointKind::Diastolic})
            if (const Point point = same.front()[kind];
                point.placed() && (kind == PointKind::Onset) == (point.position() < added.anchor()))
                placeAssisted(builder, signal, kind, {point.position(), point.state()});
    }
    return builder.finish(change.edit);
}

Change snapPeaks(const Layer& layer, const Channel& signal, Span span) {
    if (signal.seconds(span.length()) > longestAssistedSeconds)
        throw EditRefused("Select ten minutes at most, or start a layer from an algorithm.");
    ChangeBuilder builder(layer);
    const auto snap = [&](Index position) {
        const Placement top = snapPoint(signal, PointKind::Peak, position, signal.whole());
        if (top.snapped)
            placeAssisted(builder, signal, PointKind::Peak, top);
    };
    for (const Beat& beat : layer.beats.slice(layer.beats.indicesIn(span))) {
        const Point peak = beat[PointKind::Peak];
        if (peak.placed() && peak.origin() != Origin::Rater &&
            snapPoint(signal, PointKind::Peak, peak.position(), signal.whole()).position != peak.position())
            snap(peak.position());
    }
    const SpanSet artifacts(layer.artifactSpans());
    for (const Index wave : detectIn("msptd", signal, span).beats.positions(PointKind::Peak))
        if (!artifacts.contains(wave) &&
            beatsNear(builder.layer().beats, wave, signal.samples(sameWaveSeconds)).empty())
            snap(wave);
    Change change = builder.finish({EditCode::SnapPeaks});
    change.edit.values["count"] = std::to_string(change.addedBeats.size());
    return change;
}

} // namespace plethora
