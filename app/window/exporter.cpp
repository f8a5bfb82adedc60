#include "app/window/exporter.h"

#include "app/report/recording_report.h"
#include "app/study/results.h"
#include "app/study/warnings.h"
#include "io/labels/label_csv.h"
#include "io/open/workspace.h"
#include "io/reference/reference_set.h"
#include "widgets/base/qt_text.h"
#include "widgets/dialogs/figure_dialog.h"
#include "widgets/dialogs/prompts.h"

#include <QDir>
#include <QRegularExpression>

namespace plethora {

Exporter::Exporter(Path recording, const Disclosure& disclosure, Workbench& bench, NoticeBar& notices)
    : m_recording(std::move(recording)), m_disclosure(disclosure), m_bench(bench), m_notices(notices),
      m_folder(QDir::homePath()) {
    if (!m_recording.empty())
        if (const Path folder = std::filesystem::absolute(m_recording).parent_path(); isWritable(folder))
            m_folder = qt(toText(folder));
}

Exporter::~Exporter() {
    m_writer.wait();
    while (m_writer.replyOnce()) {
    }
}

void Exporter::run(const QString& what, const QString& ending, const QString& filter,
                   const std::function<Write()>& prepare, const std::optional<std::string>& subject) {
    const LayerEntry& active = m_bench.document().active();
    const std::string named = subject.value_or(active.layer().name);
    const QString layer = qt(named.empty() ? m_bench.document().recording()->recording.name : named);
    m_notices.withdraw("disputes");
    if (!active.ready()) {
        m_bench.status().say(tr("%1 has no result to export.").arg(qt(active.layer().name)));
        return;
    }
    for (const std::string& warning : exportWarnings(active.layer()))
        m_notices.post({"disputes", qt(warning)});
    const Pseudonyms rename = pseudonymsFor(snapshot({}), m_disclosure);
    const std::string stem = m_recording.empty() ? "demo" : rename(toText(m_recording.stem()));
    const QString name = qt(stem) +
                         qt(named.empty() ? "" : "_" + rename.layerName(named))
                             .replace(QRegularExpression(R"([\s/\\:*?"<>|]+)"), "_") +
                         ending;
    askFileToSave(&m_bench, tr("Export the %1 of %2").arg(what, layer), QDir(m_folder).filePath(name), filter,
                  [=, this](const QString& file) {
                      m_folder = QFileInfo(file).path();
                      ++m_pending;
                      m_bench.status().say(tr("Writing %1…").arg(file));
                      m_writer.start([this, file, write = prepare(), recording = m_bench.document().recording(),
                                      done = tr("Exported the %1 of %2 to %3").arg(what, layer, file)] {
                          QString error;
                          std::function<void()> rest;
                          try {
                              requireSafeOutput(toPath(file.toStdString()), m_recording,
                                                recording->recording.companions);
                              rest = write(toPath(file.toStdString()));
                          } catch (const std::exception& fault) {
                              error = qt(fault.what());
                          }
                          return [=, this] { finish(rest, error, done); };
                      });
                  });
}

void Exporter::finish(const std::function<void()>& rest, QString error, const QString& done) {
    try {
        if (rest)
            rest();
    } catch (const std::exception& fault) {
        error = qt(fault.what());
    }
    --m_pending;
    m_notices.withdraw("export");
    m_bench.status().say(error.isEmpty() ? done : tr("The export failed."));
    if (!error.isEmpty())
        m_notices.post({"export", error, NoticeBar::Level::Error});
}

ReferenceSet Exporter::snapshot(const std::vector<std::string>& first) const {
    const Document& document = m_bench.document();
    ReferenceSet set{document.recording(), document.readyLayers(), document.review().log()};
    std::ranges::stable_sort(
        set.layers, {}, [&](const Layer& layer) { return std::ranges::find(first, layer.name) - first.begin(); });
    return set;
}

void Exporter::exportReferenceSet() {
    run(tr("reference set"), ".h5", tr("Reference sets (*.h5)"), [this]() -> Write {
        const AgreementModel& model = m_bench.agreement();
        return [set = snapshot({m_bench.document().active().layer().name}), disclosure = m_disclosure,
                options = model.options(), shown = model.referenceOptions(), reference = model.reference(),
                test = model.test()](const Path& path) mutable {
            addStatistics(set, reference, test, shown); // the figures in the panel come first
            addStatistics(set, options);
            writeReferenceSet(path, set, disclosure);
            return nullptr;
        };
    });
}

void Exporter::exportReport() {
    run(
        tr("report"), "_report.html", tr("Web page (*.html);;PDF (*.pdf)"),
        [this]() -> Write {
            const AgreementModel& model = m_bench.agreement();
            return [set = snapshot({model.reference(), model.test()}), disclosure = m_disclosure,
                    options = model.referenceOptions()](const Path& path) {
                if (!isPageName(path))
                    throw FileError(path, "the name of a report must end in .html or .pdf");
                return [path, page = reportOn(disclosed(set, disclosure), options)] { writePage(path, page); };
            };
        },
        m_bench.document().isOwn(m_bench.document().active().layer()) ? std::nullopt
                                                                      : std::optional(m_bench.agreement().test()));
}

void Exporter::exportLabels(ExportFormat format) {
    constexpr std::array endings{".h5", "_beats.csv", ".mat", ".edf", ".atr"};
    const QString ending = endings.at(static_cast<std::size_t>(format));
    run(format == ExportFormat::Csv ? tr("beats") : tr("labels"), ending,
        tr("%1 files (*.%2)").arg(QString(nameOf(format)).toUpper(), ending.section('.', -1)),
        [this, format]() -> Write {
            return [format, disclosure = m_disclosure,
                    set = snapshot({m_bench.document().active().layer().name})](const Path& path) {
                writeLabels(path, format, disclosed(set, disclosure).layers.front(), *set.recording,
                            disclosure.signal);
                return nullptr;
            };
        });
}

void Exporter::exportArtifacts() {
    run(tr("artifacts"), "_artifacts.csv", tr("CSV files (*.csv)"), [this]() -> Write {
        return [set = snapshot({m_bench.document().active().layer().name}),
                disclosure = m_disclosure](const Path& path) {
            const Layer layer = disclosed(set, disclosure).layers.front();
            writeWholeFile(path, [&](std::ostream& out) {
                writeRecordsCsv(out, layer, RecordKind::Artifact, set.recording->signal());
            });
            return nullptr;
        };
    });
}

void Exporter::exportMethods(std::vector<MethodRow> rows) {
    const Pseudonyms rename = pseudonymsFor(snapshot({}), m_disclosure);
    for (MethodRow& row : rows) {
        row.layer = rename.layerName(row.layer);
        row.reference = rename.layerName(row.reference);
        row.source = rename(row.source);
    }
    run(
        tr("table of methods"), "_methods.csv", tr("CSV files (*.csv)"),
        [rows]() -> Write {
            return [rows](const Path& path) {
                writeWholeFile(path, [&](std::ostream& out) { writeMethodsCsv(out, rows); });
                return nullptr;
            };
        },
        "");
}

void Exporter::exportFigure() {
    m_bench.document().select({});
    auto* dialog = new FigureDialog(m_bench.figures(), pseudonymsFor(snapshot({}), m_disclosure), &m_bench);
    QObject::connect(dialog, &QDialog::accepted, dialog, [this, dialog] {
        const QString ending = dialog->ending();
        run(
            tr("figure"), ending, ending.mid(1).toUpper() + " (*" + ending + ")",
            [ending, bytes = dialog->bytes()]() -> Write {
                return [ending, bytes](const Path& path) {
                    if (qt(toText(path.extension())).toLower() != ending)
                        throw FileError(path, "it was not written, since the format that was chosen ends in " +
                                                  ending.toStdString());
                    writeWholeFile(path, std::string_view(bytes.data(), bytes.size()));
                    return nullptr;
                };
            },
            "");
    });
    dialog->open();
}

} // namespace plethora
