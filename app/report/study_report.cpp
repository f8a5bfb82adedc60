#include "app/report/study_report.h"

#include "app/report/recording_report.h"
#include "core/base/version.h"
#include "core/text/text.h"

#include <set>

namespace plethora {
namespace {

constexpr std::size_t mostRecordingsListed = 100;

void addCounts(Page& page, const Study& study) {
    Page::Table table{{"Layer", "tp", "fp", "fn", "Sensitivity", "PPV", "F1 (95% CI)"}};
    for (const std::string& layer : layersWith(study, "tp")) {
        const Statistics statistics = pooledStatistics(study, layer);
        Page::Row& row = table.emplace_back(Page::Row{layer});
        for (const std::string name : {"tp", "fp", "fn", "sensitivity", "ppv", "f1"})
            row.push_back(textOf(statistics, name, name == "f1"));
    }
    if (table.size() > 1)
        page.heading("Beats, pooled");
    page.table(std::move(table));
}

/// In per cent, and in tables narrow enough for paper.
void addCases(Page& page, const Study& study, const std::string& statistic, const std::string& first) {
    const std::vector<std::string> layers = layersWith(study, statistic);
    std::vector<std::size_t> order = worstFirst(study, first, statistic);
    page.paragraph("By recording, in per cent, the worst for " + first + " first" +
                   (order.size() > mostRecordingsListed ? "; recordings.csv has the rest." : "."));
    order.resize(std::min(order.size(), mostRecordingsListed));
    for (std::size_t from = 0; from < layers.size(); from += 7) {
        const auto part = std::span(layers).subspan(from, std::min<std::size_t>(7, layers.size() - from));
        Page::Table table{{"Recording"}};
        table[0].insert(table[0].end(), part.begin(), part.end());
        for (const std::size_t i : order) {
            Page::Row row{std::ranges::count(study, study[i].name, &ScoredRecording::name) > 1 ? study[i].path
                                                                                               : study[i].name};
            for (const std::string& layer : part)
                row.push_back(statisticText(study[i].value(layer, statistic), Unit::Share));
            if (std::ranges::count(row, statisticText({}, Unit::Share)) < std::ssize(part))
                table.push_back(std::move(row));
        }
        page.table(std::move(table));
    }
}

} // namespace

Page::Table summaryOf(const Study& study, const std::string& statistic) {
    Page::Table table{{"Layer", "Recordings", "Median", "Quartiles", "Mean", "Pooled (95% CI)"}};
    for (const std::string& layer : layersWith(study, statistic)) {
        const Statistics statistics = pooledStatistics(study, layer);
        const auto text = [&](const char* ending) { return textOf(statistics, statistic + ending); };
        table.push_back({layer, text("_n"), text("_median"), text("_q1") + " to " + text("_q3"), text("_mean"),
                         textOf(statistics, statistic, true)});
    }
    for (Page::Row& row : table)
        row.resize(findStatistic(countStatistics({}), statistic) ? 6 : 5);
    return table;
}

std::string referencesInWords(const Study& study) {
    std::map<std::string, Index> references;
    for (const ScoredRecording& recording : study)
        ++references[recording.reference];
    std::vector<std::string> parts;
    for (const auto& [name, count] : references)
        parts.push_back(std::to_string(count) +
                        (name.empty() ? " with nothing to score against" : " scored against " + name));
    return joined(parts);
}

Page reportOnStudy(const Study& study, const std::string& first, const std::string& second) {
    std::set<std::string> methods;
    std::map<std::string, std::set<std::string>> sources;
    double seconds = 0;
    for (const ScoredRecording& recording : study) {
        seconds += recording.durationS;

        if (!recording.reference.empty())
            methods.insert(matchingInWords(recording.options));
        for (const ScoredLayer& layer : recording.layers)
            if (layer.source.starts_with("algorithm"))
                sources[layer.name].insert(layer.source);
    }
    Page page{"Agreement over " + counted(std::ssize(study), "recording")};
    page.paragraph(fixedText(seconds / 3600, 1) + " hours in all: " + referencesInWords(study) +
                   ". The point is the " + proseName(study.front().options.point) + "." +
                   (methods.size() > 1 ||
                            std::ranges::any_of(sources, [](const auto& entry) { return entry.second.size() > 1; })
                        ? " The recordings were not all treated alike; the method below lists each way."
                        : ""));
    addCounts(page, study);
    for (const auto& [statistic, title] : {std::pair{"f1", "F1 by recording"},
                                           {"ecg_nrms", "NRMS error of the rate against the ECG"},
                                           {"ecg_nrms_artifacts", "NRMS error of the rate within artifacts"}}) {
        if (layersWith(study, statistic).empty())
            continue;
        page.heading(title);
        page.charts({boxPlot(study, statistic)});
        page.table(summaryOf(study, statistic));
        page.paragraph(pairedTestInWords(study, statistic, first, second));
        addCases(page, study, statistic, first);
    }
    page.heading("Method");
    for (const std::string& method : methods)
        page.paragraph(method);
    page.paragraph(
        std::string("Pooled figures come from the summed counts, and their intervals from 1000 bootstrap rounds "
                    "over the recordings, of which "
                    "that needs five. Boxes span the quartiles, and whiskers the extremes. Rates against the ECG "
                    "are scored as in Tables 2 and 3 of Karlen and "
                    "others' vocoder paper, with the ECG's labelled rate where there is one. Made by Plethora ") +
        programVersion() + ", for research only.");
    Page::Table table{{"Layer", "Source"}};
    for (const auto& [name, texts] : sources)
        for (const std::string& text : texts)
            table.push_back({name, text});
    page.table(std::move(table));
    return page;
}

} // namespace plethora
