#include "core/demo/synthetic.h"
#include "core/detect/registry.h"
#include "core/signal/descriptive.h"
#include "core/signal/polarity.h"
#include "core/stats/statistics.h"
#include "io/open/open.h"
#include "io/text/cells.h"
#include "io/text/decode.h"
#include "tests/evaluation/evaluation.h"
#include "tests/evaluation/ppg_bp.h"

namespace plethora::evaluation {
namespace {

/// The rows of a label table below its header, grouped by their first cell; the cells from `first` on, as numbers.
std::map<std::string, std::vector<std::vector<double>>> rowsByFile(const Path& path, std::size_t first) {
    const std::string text = readText(path);
    Lines lines(text);
    lines.next();
    std::map<std::string, std::vector<std::vector<double>>> rows;
    while (const auto line = lines.next()) {
        const Cells cells = splitCells(*line, ',');
        std::vector<double>& row = rows[std::string(cells[0])].emplace_back();
        for (std::size_t i = first; i < cells.size(); ++i)
            row.push_back(cellNumber(cells[i]).value_or(missingValue));
    }
    return rows;
}

Channel load(const Path& file, const ImportSettings& settings) {
    return applySettings(readRecording(file, settings), settings, file).signal();
}

void score(const MarkedPulse& pulse, const Layer& layer, ContourErrors& errors) {
    const Span beats = layer.beats.indicesIn({std::llround(pulse.marks[0]), std::llround(pulse.marks[3])});
    for (const PointKind kind : {PointKind::Onset, PointKind::Peak, PointKind::Notch}) {
        const double mark = pulse.marks.at(static_cast<std::size_t>(kind));
        if (std::isnan(mark))
            continue;
        Errors& ofKind = errors[kind];
        ++ofKind.marked;
        if (beats.empty() || !layer.beats[beats.begin][kind].placed())
            continue;
        const double error = static_cast<double>(layer.beats[beats.begin][kind].position()) - mark;
        ofKind.allMs.push_back(error);
        ofKind.shares.push_back(std::abs(error) / pulse.cycle());
        if (std::abs(error) <= 50)
            ofKind.ms.push_back(error);
    }
}

Layer markedCycle(const MarkedPulse& pulse) {
    std::vector<Beat> beats(2);
    for (std::size_t k = 0; k < 4; ++k)
        if (!std::isnan(pulse.marks.at(k)))
            beats[k / 3].points.at(k % 3) = {std::llround(pulse.marks.at(k)), PointState::Observed,
                                             Origin::Imported};
    return {"marked", {}, BeatList(beats)};
}

} // namespace

std::vector<MarkedPulse> loadPpgBp(const Path& shared) {
    std::vector<MarkedPulse> pulses;
    for (const auto& [file, rows] : rowsByFile(shared / "data/ppg-bp/labels.csv", 2)) {
        MarkedPulse& pulse =
            pulses.emplace_back(MarkedPulse{load(shared / "data/ppg-bp/signals" / file, {.rateHz = 1000})});
        for (std::size_t k = 0; k < pulse.marks.size(); ++k) {
            std::vector<double> given;
            for (const std::vector<double>& row : rows)
                if (!std::isnan(row.at(k)))
                    given.push_back(row[k]);
            pulse.marks.at(k) = mean(given);
        }
    }
    return pulses;
}

double annotatorsApartOnPpgBp(const Path& shared, PointKind kind) {
    // The files stand end to end, 3 s apart, as one recording.
    std::array<std::vector<Beat>, 2> beats;
    Index offset = 0;
    for (const auto& [file, rows] : rowsByFile(shared / "data/ppg-bp/labels.csv", 2)) {
        for (std::size_t rater = 0; rater < beats.size(); ++rater) {
            MarkedPulse pulse;
            std::copy_n(rows.at(rater).begin(), pulse.marks.size(), pulse.marks.begin());
            beats.at(rater).push_back(shifted(markedCycle(pulse).beats[0], offset));
        }
        offset += 3000;
    }
    const Comparison both({.beats = BeatList(beats[0])}, {.beats = BeatList(beats[1])},
                          {.rateHz = 1000, .source = inMemory(std::vector<double>(offset))}, {}, {kind});
    return valueOf(both.statistics().values, "mae_ms").value_or(missingValue);
}

ContourErrors consensusOnPpgBp(const Path& shared) {
    return consensusOn(loadPpgBp(shared));
}

ContourErrors consensusOn(const std::vector<MarkedPulse>& pulses) {
    ContourErrors errors;
    for (const MarkedPulse& pulse : pulses)
        score(pulse, Run{*findAlgorithm("consensus"), pulse.signal}.whole(), errors);
    return errors;
}

ContourErrors statisticalOnPpgBp(const Path& shared, bool refit) {
    const std::vector<MarkedPulse> pulses = loadPpgBp(shared);
    std::array<Observations, 2> halves;
    for (std::size_t i = 0; i < pulses.size(); ++i) {
        const Observations found = observationsOf(markedCycle(pulses[i]), pulses[i].signal);
        for (std::size_t k = 0; k < found.size(); ++k)
            std::ranges::copy(found.at(k), std::back_inserter(halves.at(i % 2).at(k)));
    }
    ContourErrors errors;
    for (std::size_t i = 0; i < pulses.size(); ++i) {
        const Parameters changes = refit ? parametersOf(fitModel(halves.at(1 - i % 2), 3)) : Parameters();
        score(pulses[i],
              Run{*findAlgorithm("statistical"), pulses[i].signal, changes, {}, markedCycle(pulses[i])}.whole(),
              errors);
    }
    return errors;
}

DiastolicResult diastolicOnSynthetic(double noise) {
    DiastolicResult result;
    unsigned seed = 0;
    for (const double rateHz : {125, 250, 1000}) {
        for (const double bpm : {50, 70, 100}) {
            for (const double wave : {0.0, 0.1, 0.34, 0.45}) {
                const Recording recording = synthesize(
                    {.rateHz = rateHz, .bpm = bpm, .dicroticWave = wave, .noise = noise, .seed = ++seed});
                const Channel& signal = recording.channels[0];
                const BeatList found = Run{*findAlgorithm("consensus"), signal}.whole().beats;
                for (const Beat& beat : recording.labels.at(0).beats.all()) {
                    const Span near =
                        found.indicesIn(Span{beat.anchor(), beat.anchor()}.widened(signal.samples(0.1)));
                    const Point ours = near.empty() ? Point() : found[near.begin][PointKind::Diastolic];
                    const Point truth = beat[PointKind::Diastolic];
                    result.maxima += truth.placed() ? 1 : 0;
                    result.within10Ms +=
                        truth.placed() && ours.placed() &&
                                signal.seconds(std::abs(ours.position() - truth.position())) <= 0.01
                            ? 1
                            : 0;
                    result.without += truth.state() == PointState::Absent ? 1 : 0;
                    result.falselyObserved +=
                        truth.state() == PointState::Absent && ours.state() == PointState::Observed ? 1 : 0;
                }
            }
        }
    }
    return result;
}

Polarity polarityOnFingers(const Path& shared) {
    std::vector<Channel> signals;
    for (const auto& [name, recording] : loadCapnoBase(shared))
        signals.push_back(recording.signal());
    for (const MarkedPulse& pulse : loadPpgBp(shared))
        signals.push_back(pulse.signal);
    for (const Path& file : std::vector<Path>(std::filesystem::directory_iterator(shared / "data/bidmc"), {}))
        signals.push_back(load(file, {}));
    Polarity result{std::ssize(signals)};
    for (Channel& signal : signals) {
        result.warnedUpright += looksInverted(signal) ? 1 : 0;
        signal.inverted = true;
        result.warnedTurned += looksInverted(signal) ? 1 : 0;
    }
    return result;
}

} // namespace plethora::evaluation
