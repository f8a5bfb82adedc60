#include "app/study/results.h"

#include "app/base/json.h"
#include "core/text/text.h"
#include "io/text/cells.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace plethora {
namespace {

constexpr int resultFormatVersion = 1;

QJsonObject objectIn(const Path& path) {
    const QJsonObject object = QJsonDocument::fromJson(QByteArray::fromStdString(readBytes(path))).object();
    if (!object["layers"].isArray() || object["format_version"].toInt() != resultFormatVersion)
        throw FileError(path, "it is damaged, or the result of a newer Plethora; run analyze again");
    return object;
}

ScoredRecording readResult(const Path& path) {
    const QJsonObject object = objectIn(path);
    const auto text = [&](const char* name) { return object[name].toString().toStdString(); };
    ScoredRecording scored{
        text("recording"),
        text("path"),
        object["duration_s"].toDouble(),
        text("reference"),
        {fromName<PointKind>(text("point")).value_or(PointKind::Peak), object["tolerance_ms"].toDouble(),
         object["keep_artifacts"].toBool(), object["align"].toBool(), object["checked_only"].toBool(),
         fromName<Preset>(text("preset")).value_or(Preset::None), object["covered_only"].toBool()}};
    scored.key = object.contains("key") ? text("key") : uniqueName(toPath(scored.path));
    if (object.contains("raters")) {
        std::vector<std::string>& raters = scored.raters.emplace();
        for (const auto& rater : object["raters"].toArray())
            raters.push_back(rater.toString().toStdString());
    }
    for (const auto& entry : object["layers"].toArray()) {
        const QJsonObject fields = entry.toObject();
        ScoredLayer& layer = scored.layers.emplace_back(
            ScoredLayer{fields["layer"].toString().toStdString(), fields["source"].toString().toStdString()});
        if (const QJsonObject method = fields["method"].toObject(); !method.isEmpty())
            for (Statistic& figure : layer.method = methodFigures())
                if (const QJsonValue value = method[QString::fromStdString(figure.name)]; value.isDouble())
                    figure.value = value.toDouble();
        for (Statistic statistic : studyStatistics()) {
            const QJsonValue value = fields[QString::fromStdString(statistic.name)];
            statistic.value = value.isDouble() ? std::optional(value.toDouble()) : std::nullopt;
            if (!value.isUndefined())
                layer.values.push_back(std::move(statistic));
        }
    }
    return scored;
}

/// The names of `columns` where there are no figures, and else their values.
void writeRow(std::ostream& out, const std::string& start, const Statistics& columns, const Statistics* statistics,
              const std::string& end = "") {
    out << start;
    for (const Statistic& column : columns) {
        const auto value = statistics ? valueOf(*statistics, column.name) : std::nullopt;
        out << ',' << (!statistics ? column.name : value ? numberText(*value) : "");
    }
    out << end << '\n';
}

} // namespace

void writeResult(const Path& path, const ScoredRecording& scored, const std::string& fingerprint) {
    QJsonArray layers;
    for (const ScoredLayer& layer : scored.layers)
        layers.append(toJson(withStatistics({{"layer", toJson(layer.name)},
                                             {"source", toJson(layer.source)},
                                             {"method", toJson(withStatistics({}, layer.method))}},
                                            layer.values)));
    const CompareOptions& options = scored.options;
    const QJsonObject object{{"format_version", resultFormatVersion},
                             {"recording", toJson(scored.name)},
                             {"path", toJson(scored.path)},
                             {"key", toJson(scored.key)},
                             {"raters", toJson(scored.raters.value_or(std::vector<std::string>()))},
                             {"duration_s", scored.durationS},
                             {"reference", toJson(scored.reference)},
                             {"point", nameOf(options.point)},
                             {"tolerance_ms", options.toleranceMs},
                             {"keep_artifacts", options.keepArtifacts},
                             {"align", options.align},
                             {"checked_only", options.checkedOnly},
                             {"covered_only", options.coveredOnly},
                             {"preset", nameOf(options.preset)},
                             {"fingerprint", toJson(fingerprint)},
                             {"layers", layers}};
    writeWholeFile(path, [&](std::ostream& out) { printJson(out, object); });
}

std::string fingerprintIn(const Path& path) {
    try {
        return objectIn(path)["fingerprint"].toString().toStdString();
    } catch (const FileError&) {
        return {};
    }
}

Study readResults(const Path& folder) {
    std::map<std::pair<std::string, std::string>, std::pair<std::filesystem::file_time_type, ScoredRecording>>
        found;
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry(folder, error), end; entry != end;
         entry.increment(error)) {
        if (!toText(entry->path()).ends_with(resultEnding))
            continue;
        std::pair result(entry->last_write_time(error), readResult(entry->path()));
        auto [kept, isNew] = found.try_emplace({result.second.name, result.second.key}, result);
        if (!isNew && result.first > kept->second.first)
            kept->second = std::move(result);
    }
    Study study;
    for (auto& [key, result] : found)
        study.push_back(std::move(result.second));
    return study;
}

Study disclosed(Study study, const Disclosure& disclosure) {
    if (!disclosure.replacesNames())
        return study;
    std::vector<std::string> raters;
    for (const ScoredRecording& recording : study) {
        if (!recording.raters)
            throw FileError(toPath(recording.name), "its result does not list its raters; run analyze on it again");
        for (const std::string& rater : *recording.raters)
            if (std::ranges::count(raters, rater) == 0)
                raters.push_back(rater);
    }
    const Pseudonyms rename(numberedNames(raters, disclosure.names));
    for (ScoredRecording& recording : study) {
        recording.name = rename(recording.name);
        recording.path = recording.key = rename(recording.key);
        recording.reference = rename.layerName(recording.reference);
        recording.raters.emplace();
        for (ScoredLayer& layer : recording.layers) {
            layer.name = rename.layerName(layer.name);
            layer.source = rename.sentence(layer.source);
        }
    }
    return study;
}

void writeRecordingsCsv(std::ostream& out, const Study& study) {
    writeRow(out, "recording,path,duration_s,reference,layer", studyStatistics(), nullptr);
    for (const ScoredRecording& recording : study)
        for (const ScoredLayer& layer : recording.layers)
            writeRow(out,
                     joined({csvCell(recording.name), csvCell(recording.path), numberText(recording.durationS),
                             csvCell(recording.reference), csvCell(layer.name)},
                            ","),
                     studyStatistics(), &layer.values);
}

std::vector<MethodRow> methodRowsOf(const Study& study) {
    std::vector<MethodRow> rows;
    for (const ScoredRecording& recording : study)
        for (const ScoredLayer& layer : recording.layers)
            if (!layer.method.empty())
                rows.push_back({layer.name, layer.method, recording.reference, recording.options.toleranceMs,
                                layer.source.starts_with("algorithm") ? layer.source : ""});
    return medianRows(rows);
}

void writeMethodsCsv(std::ostream& out, const std::vector<MethodRow>& rows) {
    writeRow(out, "layer", methodFigures(), nullptr, ",reference,tolerance_ms,source");
    for (const MethodRow& row : rows)
        writeRow(out, csvCell(row.layer), methodFigures(), &row.values,
                 "," + csvCell(row.reference) + "," +
                     (std::isnan(row.toleranceMs) ? "" : numberText(row.toleranceMs)) + "," + csvCell(row.source));
}

void writePooledCsv(std::ostream& out, const Study& study) {
    writeRow(out, "layer", pooledStatistics({}, ""), nullptr);
    for (const std::string& layer : layersWith(study)) {
        const Statistics statistics = pooledStatistics(study, layer);
        writeRow(out, csvCell(layer), statistics, &statistics);
    }
}

} // namespace plethora
