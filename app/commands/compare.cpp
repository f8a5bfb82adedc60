#include "app/commands/fields.h"
#include "app/study/layer_finder.h"
#include "app/study/warnings.h"
#include "core/stats/group.h"
#include "core/stats/statistics.h"
#include "core/text/text.h"
#include "io/text/cells.h"

#include <QJsonArray>
#include <QJsonObject>

namespace plethora {
namespace {

Fields fieldsOf(const ComparisonResult& statistics) {
    return withStatistics({{"reference", toJson(statistics.reference)},
                           {"test", toJson(statistics.test)},
                           {"point", nameOf(statistics.options.point)}},
                          statistics.values);
}

void printChart(std::ostream& out, const Chart& chart) {
    out << chart.x.name << ',' << chart.y.name << '\n';
    for (const Chart::Point& point : chart.points)
        out << numberText(point.x) << ',' << numberText(point.y) << '\n';
}

void printRows(std::ostream& out, const std::vector<ComparisonResult>& rows, const Statistics& group, bool json) {
    if (json) {
        QJsonArray pairs;
        for (const ComparisonResult& row : rows)
            pairs.append(toJson(fieldsOf(row)));
        printJson(out, QJsonObject{{"pairs", pairs}, {"group", toJson(withStatistics({}, group))}});
        return;
    }
    out << "reference,test,point";
    for (const Statistic& figure : comparisonStatistics())
        out << ',' << figure.name;
    for (const Statistic& figure : group)
        out << ",group_" << figure.name;
    for (const ComparisonResult& row : rows) {
        out << '\n' << csvCell(row.reference) << ',' << csvCell(row.test) << ',' << nameOf(row.options.point);
        for (const Statistics* figures : {&row.values, &group})
            for (const Statistic& figure : *figures)
                out << ',' << (figure.value ? numberText(*figure.value) : "");
    }
    out << '\n';
}

void checkUsage(const Options& options) {
    if (options.layers.empty() == options.reference.empty() || (!options.layers.empty() && !options.test.empty()))
        throw UsageError("compare needs either --reference, with --test, or --layers");
    if (options.layers.size() == 1 && options.layers.front().find(',') == std::string::npos)
        throw UsageError("--layers needs two layers or more");
    if (options.table && (options.allPoints || options.json || !options.layers.empty()))
        throw UsageError("--table is for one pair of layers and one kind of point, and prints CSV");
}

} // namespace

void runCompare(const Options& options, Console& console) {
    checkUsage(options);
    const Workspace workspace = openInput(options, console);
    const bool isMatrix = !options.layers.empty();
    const std::vector<std::string> names = isMatrix ? splitLayerNames(options.layers, storedLayerNames(workspace))
                                                    : std::vector{options.reference, options.test};
    if (names.size() < 2)
        throw UsageError("--layers needs two layers or more");
    const std::vector<Layer> layers =
        LayerFinder(workspace, layerRequestFrom(options), console.warner(), names).get(names);
    const Channel& signal = workspace.recording->signal();
    const SpanSet& gaps = workspace.recording->gaps;

    for (CompareOptions scored = options.compare; const PointKind kind : pointKinds) {
        scored.point = kind;
        if (options.allPoints || kind == options.compare.point)
            console.warn(comparisonWarnings(layers, signal, gaps, scored));
    }

    if (!isMatrix && !options.allPoints) {
        const Comparison comparison(layers[0], layers[1], signal, gaps, options.compare);
        if (const auto kind = options.table)
            console.print(options, [&](std::ostream& out) { printChart(out, chartOf(comparison, *kind)); });
        else
            printFields(options, console, fieldsOf(comparison.statistics()));
        return;
    }
    std::vector<ComparisonResult> rows;
    CompareOptions forKind = options.compare;
    for (const PointKind kind : pointKinds) {
        forKind.point = kind;
        for (std::size_t i = 0; i < (isMatrix ? layers.size() : 1); ++i)
            for (std::size_t j = 0; j < layers.size(); ++j)
                if (i != j && (options.allPoints || kind == options.compare.point))
                    rows.push_back(Comparison(layers[i], layers[j], signal, gaps, forKind).statistics());
    }
    const Statistics group =
        layers.size() > 2 ? groupStatistics(layers, signal, gaps, options.compare) : Statistics();
    console.print(options, [&](std::ostream& out) { printRows(out, rows, group, options.json); });
}

} // namespace plethora
