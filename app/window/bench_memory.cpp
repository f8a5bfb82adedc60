#include "app/window/bench_memory.h"

#include "widgets/base/qt_text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace plethora {
namespace {

constexpr int benchFormatVersion = 1;

} // namespace

BenchMemory::BenchMemory(Workbench& bench, NoticeBar& notices, const Path& dataFolder)
    : m_bench(bench), m_notices(notices),
      m_path(dataFolder / "benches" / (bench.document().recording()->signalHash.substr(0, 32) + ".json")) {
    try {
        if (std::error_code error; std::filesystem::exists(m_path, error))
            load();
    } catch (const FileError& error) {
        m_notices.post({"bench", tr("Your earlier parameters are not used. %1").arg(qt(error.what()))});
    }
    m_saved = state();
    connect(&bench.runner(), &AnalysisRunner::settingsChanged, this, &BenchMemory::save);
    connect(&bench.spots(), &SpotCheckModel::changed, this, &BenchMemory::save);
    connect(&bench.agreement(), &AgreementModel::chosenChanged, this, &BenchMemory::save);
}

void BenchMemory::load() {
    const QJsonObject stored = QJsonDocument::fromJson(QByteArray::fromStdString(readBytes(m_path))).object();
    if (stored["format_version"].toInt() != benchFormatVersion)
        throw FileError(m_path, "it is damaged, or of a newer Plethora");
    for (const auto& item : stored["layers"].toArray()) {
        const QJsonObject layer = item.toObject();
        const auto text = [&](const char* key) { return layer[key].toString().toStdString(); };
        Parameters changes;
        for (const QJsonObject values = layer["parameters"].toObject(); const QString& name : values.keys())
            changes[name.toStdString()] = values[name].toDouble();
        try {
            if (layer.contains("algorithm"))
                m_bench.runner().restore(text("name"), text("algorithm"), changes, text("cycles"));
        } catch (const std::invalid_argument& fault) {
            m_notices.post(
                {"bench",
                 tr("Your earlier parameters of %1 are not used: %2.").arg(qt(text("name")), qt(fault.what()))});
        }
        m_bench.document().setColour(text("name"), std::clamp(layer["colour"].toInt(), 0, 10000));
        m_bench.document().setShown(text("name"),
                                    {layer["lane"].toBool(), layer["over"].toBool(), layer["rate"].toBool()});
    }
    if (const double target = stored["target"].toDouble(); std::ranges::count(SpotCheckModel::targets, target) > 0)
        m_bench.spots().setTarget(target);
    if (Document& document = m_bench.document(); !document.isOwn(document.active().layer()))
        document.setActive(stored["trace"].toString().toStdString());
    m_bench.agreement().choose(stored["reference"].toString().toStdString(), "");
    m_bench.agreement().setTest(stored["test"].toString().toStdString());
}

QByteArray BenchMemory::state() const {
    const Document& document = m_bench.document();
    const AnalysisRunner& runner = m_bench.runner();
    std::vector<std::string> names = runner.layers();
    for (const Layer& layer : document.review().layers())
        names.push_back(layer.name);
    QJsonArray layers;
    for (const std::string& name : names) {
        const LayerEntry& entry = *document.findEvenHidden(name);
        QJsonObject layer{{"name", qt(name)},
                          {"colour", entry.colour},
                          {"lane", entry.shown.inLane},
                          {"over", entry.shown.overlaid},
                          {"rate", entry.shown.inRate}};
        if (const Run* run = runner.runOf(name); run && (runner.isChanged(name) || name != run->algorithm.id)) {
            QJsonObject changes;
            for (const auto& [key, value] : run->changes)
                changes[qt(key)] = value;
            layer["algorithm"] = qt(run->algorithm.id);
            layer["parameters"] = changes;
            layer["cycles"] = qt(runner.cyclesOf(name));
        }
        layers.append(layer);
    }
    return QJsonDocument(QJsonObject{{"format_version", benchFormatVersion},
                                     {"layers", layers},
                                     {"target", m_bench.spots().target()},
                                     {"trace", document.active().layer().source.kind == SourceKind::File
                                                   ? qt(document.active().layer().name)
                                                   : ""},
                                     {"reference", qt(m_bench.agreement().chosen().first)},
                                     {"test", qt(m_bench.agreement().chosen().second)}})
        .toJson();
}

void BenchMemory::save() {
    const QByteArray now = state();
    if (now == m_saved)
        return;
    try {
        makeFolder(m_path.parent_path());
        writeWholeFile(m_path, std::string_view(now.data(), now.size()));
        m_saved = now;
    } catch (const FileError& error) {
        m_notices.post({"bench", tr("Your parameters are not kept. %1").arg(qt(error.what()))});
    }
}

} // namespace plethora
