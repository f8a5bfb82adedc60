#include "widgets/tools/mark_geometry.h"

namespace plethora {

double pixelsPerBeat(const Layer& layer, const PlotMap& map) {
    return map.area.width() /
           static_cast<double>(std::max<Index>(1, layer.beats.indicesTouching(map.samples()).length()));
}

std::vector<PointMark> visibleMarks(const Layer& layer, const Channel& signal, const PlotMap& map) {
    std::vector<PointMark> marks;
    const double room = pixelsPerBeat(layer, map);
    const Span beats = room < fewestPixelsForPeaks ? Span() : layer.beats.indicesTouching(map.samples());
    for (Index i = beats.begin; i < beats.end; ++i) {
        const Beat& beat = layer.beats[i];
        for (const PointKind kind : pointKinds) {
            // That an algorithm saw no point shows well enough by there being none.
            const bool isShown =
                beat[kind].placed() || (beat[kind].marked() && beat[kind].origin() != Origin::Algorithm);
            if (room >= fewestPixelsForAll ? isShown : beat[kind].position() == beat.anchor())
                marks.push_back(markOf(layer, signal, map, {i, kind}));
        }
    }
    return marks;
}

PointMark markOf(const Layer& layer, const Channel& signal, const PlotMap& map, PointRef ref) {
    const Beat& beat = layer.beats[ref.beat];
    const Point point = beat[ref.kind];
    const Index position = point.placed() ? point.position() : beat.anchor();
    QPointF at(map.x(position), map.y(signal.at(position)));
    if (!point.placed())
        at = {at.x() + 16 * (static_cast<int>(ref.kind) - 2), std::max(map.area.top() + 10, at.y() - 19)};
    return {ref, point, at};
}

} // namespace plethora
