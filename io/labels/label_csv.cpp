#include "io/labels/label_csv.h"

#include "core/labels/measures.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "io/text/cells.h"

#include <ostream>

namespace plethora {
namespace {

std::string secondsCell(const Channel& signal, Index position) {
    return fixedText(signal.seconds(position), 6);
}

} // namespace

void writeBeatsCsv(std::ostream& out, const Layer& layer, const OpenRecording& recording) {
    const Channel& signal = recording.signal();
    for (const char* suffix : {"", "_s", "_state", "_origin"})
        for (const PointKind kind : pointKinds)
            out << nameOf(kind) << suffix << ',';
    out << "confidence,artifact";
    for (const MeasureName& measure : measureNames)
        out << ',' << measure.name;
    out << ",checked,note\n";
    for (Index i = 0; i < layer.beats.size(); ++i) {
        const Beat& beat = layer.beats[i];
        for (const Point& point : beat.points)
            out << (point.placed() ? std::to_string(point.position()) : "") << ',';
        for (const Point& point : beat.points)
            out << (point.placed() ? secondsCell(signal, point.position()) : "") << ',';
        for (const Point& point : beat.points)
            out << (point.marked() ? nameOf(point.state()) : "") << ',';
        for (const Point& point : beat.points)
            out << (point.marked() ? nameOf(point.origin()) : "") << ',';
        const Artifact* artifact = layer.artifactAt(beat.anchor());
        out << (beat.confidence >= 0 ? fixedText(beat.confidence, 3) : "") << ','
            << (artifact ? csvCell(artifact->label) : "");
        const auto values = measure(layer.beats, i, signal, recording.gaps);
        for (std::size_t k = 0; k < values.size(); ++k)
            out << ','
                << (std::isnan(values.at(k))    ? ""
                    : measureNames.at(k).isTime ? fixedText(values.at(k), 3)
                                                : numberText(values.at(k)));
        out << (isChecked(layer, beat.anchor()) ? ",1," : ",0,") << csvCell(notesOn(layer, beat)) << '\n';
    }
}

void writeRecordsCsv(std::ostream& out, const Layer& layer, RecordKind kind, const Channel& signal) {
    std::vector<std::tuple<Span, std::string, Origin>> rows;
    for (const Record& record : layer.records(kind))
        rows.emplace_back(spanOf(record), recordLabel(record), originOf(record));
    std::ranges::sort(rows);
    out << "start,end,label,start_s,end_s,origin\n";
    for (const auto& [span, label, origin] : rows)
        out << std::to_string(span.begin) << ',' << std::to_string(span.end) << ',' << csvCell(label) << ','
            << secondsCell(signal, span.begin) << ',' << secondsCell(signal, span.end) << ',' << nameOf(origin)
            << '\n';
}

} // namespace plethora
