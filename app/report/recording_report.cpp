#include "app/report/recording_report.h"

#include "core/base/version.h"
#include "core/detect/registry.h"
#include "core/review/coverage.h"
#include "core/review/wording.h"
#include "core/stats/group.h"
#include "core/study/method_table.h"
#include "core/text/text.h"

namespace plethora {
namespace {

constexpr std::size_t mostListed = 100;

std::string timeOf(Index position, const Channel& signal) {
    return elapsedText(signal.seconds(position), 3);
}

Page::Table tableOf(const Statistics& statistics) {
    Page::Table table{{"Statistic", "Value"}};
    for (const StatisticRow& row : rowsOf(statistics))
        table.push_back({row.title, row.text});
    return table;
}

void addSummary(Page& page, const ReferenceSet& set, const CompareOptions& options) {
    const Layer& reference = set.layers.front();
    CompareOptions forKind = options;
    for (const PointKind kind : {PointKind::Peak, PointKind::Onset, PointKind::Notch, PointKind::Diastolic}) {
        forKind.point = kind;
        Page::Table table{{"Layer", "tp", "fp", "fn", "Sensitivity", "PPV", "F1 (95% CI)", "Bias", "RMS error"}};
        for (const Layer& test : std::span(set.layers).subspan(1)) {
            if (!reference.beats.marks(kind) || !test.beats.marks(kind) ||
                !areComparable(reference, test, *set.recording, options))
                continue;
            const Statistics statistics =
                Comparison(reference, test, set.recording->signal(), set.recording->gaps, forKind)
                    .statistics()
                    .values;
            Page::Row& row =
                table.emplace_back(Page::Row{test.name + (differsFromDefaults(test.source) ? " (changed)" : "")});
            for (const std::string name : {"tp", "fp", "fn", "sensitivity", "ppv", "f1", "bias_ms", "rmse_ms"})
                row.push_back(textOf(statistics, name, name == "f1"));
        }
        for (Page::Row& row : table) // against the ECG, there is no timing of the marks
            row.resize(row.size() - (options.preset == Preset::Ecg ? 2 : 0));
        if (table.size() > 1)
            page.heading(std::string("Each ") + proseName(kind) + ", against " + reference.name);
        if (table.size() > 1 && kind != PointKind::Peak && !reference.checked.empty() &&
            scopeOf(reference) == PointScope::Peaks)
            page.paragraph("The review of " + reference.name +
                           " was of its peaks alone. These points were not checked.");
        page.table(std::move(table));
    }
}

void addPair(Page& page, const Layer& reference, const Layer& test, const OpenRecording& recording,
             const CompareOptions& options) {
    const Comparison comparison(reference, test, recording.signal(), recording.gaps, options);
    page.heading(test.name + " against " + reference.name + " in full: each " + proseName(options.point));
    if (options.preset == Preset::Ecg)
        page.paragraph(ecgTimingCaveat);
    Page::Charts charts;
    for (const ChartKind kind : chartKinds)
        charts.push_back(chartOf(comparison, kind));
    page.charts(std::move(charts));
    page.table(tableOf(comparison.statistics().values));
    for (const auto& [title, places] : {std::pair{"Missed", &comparison.pairs().missedPlaces},
                                        std::pair{"Extra", &comparison.pairs().falsePositives}}) {
        std::vector<std::string> times;
        for (const Index place : std::span(*places).first(std::min(places->size(), mostListed)))
            times.push_back(timeOf(place, recording.signal()));
        if (places->size() > mostListed)
            times.push_back("and " + std::to_string(places->size() - mostListed) + " more");
        if (!times.empty())
            page.paragraph(title + (" at " + joined(times)) + ".");
    }
}

void addCertificate(Page& page, const Layer& layer, const ReferenceSet& set) {
    page.heading("Certificate of " + layer.name);
    const Certificate certificate = certificateOf(layer, evidenceFrom(set.recording, set.layers), set.log);
    for (const std::string& line : certificateText(certificate).lines())
        page.paragraph(line);
    std::vector<std::string> times;
    for (const Span window : certificate.coverage.sample.stillWrong)
        times.push_back(timeOf(window.begin, set.recording->signal()));
    if (!times.empty())
        page.paragraph("The windows that are left uncorrected start at " + joined(times) + ".");
}

void addRaters(Page& page, const ReferenceSet& set, const CompareOptions& options) {
    const Channel& signal = set.recording->signal();
    std::vector<Layer> raters;
    Page::Table coverage{
        {"Layer", "Checked or set aside", "Not checked", "Spot check", "Error bound (95%)", "Open disputes"}};
    Page::Table notes{{"Time", "Layer", "Note"}};
    for (const Layer& layer : set.layers) {
        for (const Note& note : layer.notes)
            notes.push_back({timeOf(note.span.begin, signal), layer.name, note.text});
        if (layer.source.kind != SourceKind::Rater)
            continue;
        const Coverage seen = coverageOf(layer, signal, set.recording->gaps, set.log);
        const std::optional<double> bound = seen.sample.bound();
        coverage.push_back(
            {layer.name, statisticText(seen.share(), Unit::Share), statisticText(seen.uncheckedS, Unit::Seconds),
             std::to_string(seen.sample.wrong) + " of " + std::to_string(seen.sample.windows) + " wrong",
             bound ? boundText(*bound) : statisticText(bound, Unit::Share), std::to_string(layer.disputes.size())});
        if (layer.candidates.empty())
            raters.push_back(layer);
    }
    if (coverage.size() > 1 || notes.size() > 1)
        page.heading("Raters");
    page.table(std::move(coverage));
    if (raters.size() > 2)
        page.table(tableOf(groupStatistics(raters, signal, set.recording->gaps, options)));
    page.table(std::move(notes));
}

} // namespace

std::string matchingInWords(const CompareOptions& options) {
    std::string text =
        "Points count as the same if they are at most " + numberText(options.toleranceMs) + " ms apart. ";
    text += options.preset == Preset::Bxb
                ? "They are paired in one pass, as by WFDB's bxb, and the first five minutes are left out. "
                : "They are paired by the largest one-to-one matching, and of equally large ones the closest. ";
    if (options.preset == Preset::Ecg)
        text += "A pulse counts at half the height of its upstroke. ";
    if (options.aligns())
        text += "The reference is first shifted by the lag that matches most points. Timing errors are taken from "
                "the usual delay instead, and so may exceed the tolerance. ";
    text += options.preset == Preset::Bxb ? "Gaps and ventricular fibrillation are left out"
            : options.keepArtifacts       ? "Gaps are left out"
                                          : "Gaps and the reference's artifacts are left out";
    if (options.coveredOnly && !options.checkedOnly)
        text += ", and so is time in which a rater has neither labelled nor checked";
    return text + (options.checkedOnly ? ", and so is time that a rater has not checked. " : ". ") +
           "Sensitivity is tp / (tp + fn), PPV is tp / (tp + fp), and F1 is 2 tp / (2 tp + fp + fn). Errors are "
           "the "
           "test minus the reference. The rate is the mean over the last 20 s; its NRMS error is the RMS error "
           "over "
           "the mean reference, from 50 s on. A figure whose formula divides by zero is undefined. ";
}

Page reportOn(const ReferenceSet& set, const CompareOptions& options) {
    const OpenRecording& recording = *set.recording;
    const Channel& signal = recording.signal();
    const Layer& reference = set.layers.front();
    Page page{"Certificate and agreement for " + recording.recording.name};
    page.paragraph("Channel " + signal.name + (signal.inverted ? ", turned over, " : ", ") +
                   elapsedText(signal.seconds(signal.length()), 0) + " at " + fixedText(signal.rateHz, 2) +
                   " Hz. The reference is " + reference.name + ". " + recording.recording.resampling);
    // Where nobody has reviewed a layer, the agreement is what the reader came for.
    const auto rated =
        std::ranges::find(set.layers, SourceKind::Rater, [](const Layer& layer) { return layer.source.kind; });
    if (rated != set.layers.end())
        addCertificate(page, *rated, set);
    page.heading("Agreement");
    if (const Source& source = reference.source; source.kind == SourceKind::Rater && !source.startedFrom.empty())
        page.paragraph(reference.name + " began as a copy of " + startedFromText(source) +
                       ", and still equals it wherever nothing was corrected. These figures favour that source.");
    addSummary(page, set, options);
    const auto test = std::find_if(set.layers.begin() + 1, set.layers.end(), [&](const Layer& layer) {
        return areComparable(reference, layer, recording, options);
    });
    if (test != set.layers.end())
        addPair(page, reference, *test, recording, options);
    if (rated == set.layers.end())
        addCertificate(page, test != set.layers.end() ? *test : reference, set);
    addRaters(page, set, options);

    page.heading("Method");
    page.paragraph(matchingInWords(options) +
                   "Confidence intervals are percentiles of 1000 bootstrap rounds over blocks of 30 s. Limits of "
                   "agreement lie 1.96 standard deviations each side of the bias. Made by Plethora " +
                   programVersion() + ", for research only, on the signal with SHA-256 " + recording.signalHash +
                   ".");
    Page::Table sources{{"Layer", "Beats", "Source"}};
    for (const Layer& layer : set.layers)
        sources.push_back({layer.name, std::to_string(layer.beats.size()), describe(layer.source)});
    page.table(std::move(sources));
    return page;
}

} // namespace plethora
