#include "app/window/exporter.h"

#include "io/labels/label_csv.h"
#include "io/reference/reference_set.h"
#include "io/workspace.h"
#include "widgets/dialogs/prompts.h"
#include "widgets/qt_text.h"

#include <QDir>
#include <QRegularExpression>

namespace plethora {

Exporter::Exporter(Path recording, Workbench& bench, NoticeBar& notices)
    : m_recording(std::move(recording)), m_bench(bench), m_notices(notices), m_folder(QDir::homePath()) {
    m_writer.setMaxThreadCount(1);
    if (!m_recording.empty())
        if (const Path folder = std::filesystem::absolute(m_recording).parent_path(); isWritable(folder))
            m_folder = qt(toText(folder));
}

void Exporter::run(const QString& what, const QString& ending, const QString& filter,
                   const std::function<Write()>& prepare) {
    const LayerEntry& active = m_bench.document().active();
    const QString layer = qt(active.layer.name);
    if (!active.ready()) {
        m_bench.status().say(tr("%1 has no result to export.").arg(layer));
        return;
    }
    const QString stem = m_recording.empty() ? "demo" : qt(toText(m_recording.stem()));
    const QString name =
        stem + "_" + QString(layer).replace(QRegularExpression(R"([\s/\\:*?"<>|]+)"), "_") + ending;
    askFileToSave(&m_bench, tr("Export the %1 of %2").arg(what, layer), QDir(m_folder).filePath(name), filter,
                  [=, this](const QString& file) {
                      m_folder = QFileInfo(file).path();
                      ++m_pending;
                      m_bench.status().say(tr("Writing %1…").arg(file));
                      m_writer.start([this, file, write = prepare(),
                                      done = tr("Exported the %1 of %2 to %3").arg(what, layer, file)] {
                          QString error;
                          try {
                              requireHarmless(toPath(file.toStdString()), m_recording);
                              write(toPath(file.toStdString()));
                          } catch (const std::exception& fault) {
                              error = qt(fault.what());
                          }
                          QMetaObject::invokeMethod(this, [this, done, error] {
                              --m_pending;
                              m_notices.withdraw("export");
                              m_bench.status().say(error.isEmpty() ? done : tr("The export failed."));
                              if (!error.isEmpty())
                                  m_notices.post({"export", error, NoticeBar::Level::Error});
                          });
                      });
                  });
}

void Exporter::exportReferenceSet() {
    run(tr("reference set"), ".h5", tr("Reference sets (*.h5)"), [this]() -> Write {
        const Document& document = m_bench.document();
        const AgreementModel& model = m_bench.agreement();
        ReferenceSet snapshot{document.recording(), {document.active().layer}, document.review().log()};
        for (const LayerEntry& entry : document.entries())
            if (entry.ready() && &entry != &document.active())
                snapshot.layers.push_back(entry.layer);
        return [snapshot, options = model.options(), reference = model.reference(),
                test = model.test()](const Path& path) {
            ReferenceSet set = snapshot;
            addStatistics(set, reference, test, options); // the figures in the panel come first
            addStatistics(set, options);
            writeReferenceSet(path, set);
        };
    });
}

void Exporter::exportCsv(const QString& what, void (*write)(std::ostream&, const Layer&, const Channel&)) {
    run(what, "_" + what + ".csv", tr("CSV tables (*.csv)"), [this, write]() -> Write {
        return [write, layer = m_bench.document().active().layer,
                signal = m_bench.document().signal()](const Path& path) {
            writeWholeFile(path, [&](std::ostream& out) { write(out, layer, signal); });
        };
    });
}

void Exporter::exportView(FigureFormat format) {
    const bool isPdf = format == FigureFormat::Pdf;
    run(tr("view"), isPdf ? ".pdf" : ".png", isPdf ? tr("PDF (*.pdf)") : tr("PNG (*.png)"),
        [this, format]() -> Write {
            Document& document = m_bench.document();
            const Selection selection = document.selection();
            document.select({});
            const QString title =
                tr("%1, with the points of %2")
                    .arg(qt(document.recording()->recording.name), qt(document.active().layer.name));
            const QByteArray bytes = drawFigure(m_bench.timeline().figurePanes(), title, format);
            document.select(selection);
            return
                [bytes](const Path& path) { writeWholeFile(path, std::string_view(bytes.data(), bytes.size())); };
        });
}

void Exporter::exportBeats() {
    exportCsv(tr("beats"), writeBeatsCsv);
}

void Exporter::exportIntervals() {
    exportCsv(tr("artifacts"), writeIntervalsCsv);
}

} // namespace plethora
