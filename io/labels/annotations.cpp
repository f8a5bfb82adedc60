#include "io/labels/annotations.h"

#include "core/signal/descriptive.h"
#include "core/text/text.h"

namespace plethora {
namespace {

using enum PointKind;

/// A beat ends where the kinds stop rising. One that starts with a later kind than the last one ended on says so.
constexpr std::string_view newBeat = " (new beat)";
constexpr std::string_view peaksChecked = "checked: peaks";

void addBeat(const Beat& beat, double rateHz, PointKind& last, std::vector<Annotation>& annotations) {
    Index position = beat.extent().begin;
    bool isFirst = true;
    for (const PointKind kind : pointKinds) {
        const Point point = beat[kind];
        if (!point.marked())
            continue;
        position = point.placed() ? point.position() : position;
        std::string text = nameOf(kind);
        if (point.state() != PointState::Observed)
            text.append(" ").append(nameOf(point.state()));
        annotations.push_back(
            {static_cast<double>(position) / rateHz, 0, text.append(isFirst && kind > last ? newBeat : "")});
        last = kind;
        isFirst = false;
    }
}

void addRecord(const Annotation& annotation, Span span, RawLabels& raw) {
    const std::string& text = annotation.text;
    const std::string rest = text.substr(std::min(text.size(), text.find(':') + 2));
    if (text.starts_with("artifact: "))
        raw.artifacts.push_back({span, rest, Origin::Imported});
    else if (text.starts_with("note: "))
        raw.notes.push_back({span, rest, Origin::Imported});
    else if (text == "checked" || text.starts_with("checked: "))
        raw.checked.push_back({span, Origin::Imported, CheckMethod::Trace,
                               text == peaksChecked ? PointScope::Peaks : PointScope::All});
    else if (annotation.durationS > 0 && speaksOfArtifact(text))
        raw.artifacts.push_back({span, text, Origin::Imported});
    else
        raw.notes.push_back({span, text, Origin::Imported});
}

/// "Sleep onset" is no onset: a point's text has only words that say which point it is.
std::optional<PointKind> pointIn(const Annotation& annotation) {
    const auto isFiller = [](const std::string& word) {
        return isOneOf(word, "ppg pleth bvp wave point new ecg") || fromName<PointState>(word) ||
               pointNamedIn(word);
    };
    const bool isPoint = annotation.durationS < 0.1 && annotation.text.find(": ") == std::string::npos &&
                         std::ranges::all_of(wordsOf(annotation.text), isFiller);
    return isPoint ? pointNamedIn(annotation.text) : std::nullopt;
}

/// N and R are beats, and sleep stages too. Stages are 20 s or more apart.
bool lettersAreStages(const std::vector<Annotation>& annotations) {
    std::vector<double> stepsS;
    const Annotation* last = nullptr;
    for (const Annotation& annotation : annotations) {
        if (annotation.text.size() <= 2 && last)
            stepsS.push_back(annotation.timeS - last->timeS);
        last = annotation.text.size() <= 2 ? &annotation : last;
    }
    return median(stepsS) >= 10;
}

} // namespace

std::optional<PointKind> pointNamedIn(std::string_view name) {
    for (const auto& [kind, words] :
         {std::pair{Notch, "notch notches dicrotic dn"},
          {Diastolic, "diastolic dia dp"},
          {Onset, "onset onsets foot feet trough troughs"},
          {Peak, "peak peaks systolic sys sp beat beats pulse pulses heartbeat n r rpeak rpeaks qrs"}})
        if (hasWord(name, words))
            return kind;
    return std::nullopt;
}

bool speaksOfArtifact(std::string_view name) {
    // Sleep scoring has events such as "Limb movement", which say nothing of the pulse.
    return hasWord(name, "artifact artifacts artefact artefacts artif noise noisy bad clipping") ||
           (hasWord(name, "motion movement") && !hasWord(name, "limb leg legs eye periodic plm time stage"));
}

std::vector<Annotation> annotationsOf(const Layer& layer, double rateHz) {
    std::vector<Annotation> annotations;
    PointKind last = Diastolic;
    for (const Beat& beat : layer.beats.all())
        addBeat(beat, rateHz, last, annotations);
    const auto add = [&](Span span, std::string text) {
        annotations.push_back({static_cast<double>(span.begin) / rateHz,
                               static_cast<double>(span.length()) / rateHz, std::move(text)});
    };
    for (const Artifact& artifact : layer.artifacts)
        add(artifact.span, artifact.label.empty() ? "artifact" : "artifact: " + artifact.label);
    for (const CheckedSpan& checked : layer.checked)
        add(checked.span, std::string(checked.points == PointScope::Peaks ? peaksChecked : "checked"));
    for (const Note& note : layer.notes)
        add(note.span, note.text.empty() ? "note" : "note: " + note.text);
    std::ranges::stable_sort(annotations, {}, &Annotation::timeS);
    return annotations;
}

RawLabels rawLabelsOf(std::vector<Annotation> annotations, const Channel& signal) {
    std::ranges::stable_sort(annotations, {}, &Annotation::timeS);
    const bool areStages = lettersAreStages(annotations);
    RawLabels raw;
    PointKind last = Diastolic;
    for (const Annotation& annotation : annotations) {
        const Index position = nearestSample(annotation.timeS * signal.rateHz);
        const auto kind = areStages && annotation.text.size() <= 2 ? std::nullopt : pointIn(annotation);
        if (!kind) {
            const Index end = annotation.durationS == Annotation::toTheEnd
                                  ? signal.length()
                                  : nearestSample((annotation.timeS + annotation.durationS) * signal.rateHz);
            addRecord(annotation, {position, std::max(end, position + 1)}, raw);
            continue;
        }
        PointState state = PointState::Observed;
        for (const std::string& word : wordsOf(annotation.text))
            state = fromName<PointState>(word).value_or(state);
        if (*kind <= last || annotation.text.ends_with(newBeat))
            raw.beats.emplace_back();
        raw.beats.back()[*kind] = {position, state, Origin::Imported};
        last = *kind;
    }
    return raw;
}

} // namespace plethora
