#pragma once

#include "io/base/files.h"
#include "io/labels/label_file.h"
#include "io/reference/reference_set.h"
#include "widgets/document/workers.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/timeline/figure.h"
#include "widgets/workbench.h"

namespace plethora {

/// The window's exports of the active layer. Each asks for a file and writes it on a worker, from a snapshot. An
/// export that has started is finished even if the recording is closed.
class Exporter : public QObject {
    Q_OBJECT

public:
    /// `recording` is empty for the demo. `disclosure` outlives the exporter, and counts as it is at each export.
    Exporter(Path recording, const Disclosure& disclosure, Workbench& bench, NoticeBar& notices);
    ~Exporter() override;

    void exportReferenceSet();
    void exportLabels(ExportFormat format);
    /// On the pair that is compared, as HTML or PDF.
    void exportReport();
    void exportArtifacts();
    /// The view or a single plot, by way of a dialog.
    void exportFigure();
    void exportMethods(std::vector<MethodRow> rows);
    bool busy() const { return m_pending > 0; }

private:
    /// Runs on the worker. What it returns, if anything, runs on the window's thread afterwards.
    using Write = std::function<std::function<void()>(const Path&)>;

    /// `prepare` takes the snapshot, once the file is chosen.
    /// `subject` is the layer that names the file, if not the active one; empty for none.
    void run(const QString& what, const QString& ending, const QString& filter,
             const std::function<Write()>& prepare, const std::optional<std::string>& subject = {});
    void finish(const std::function<void()>& rest, QString error, const QString& done);
    /// Every layer that is ready, those named first.
    ReferenceSet snapshot(const std::vector<std::string>& first) const;

    Path m_recording;
    const Disclosure& m_disclosure;
    Workbench& m_bench;
    NoticeBar& m_notices;
    QString m_folder;
    int m_pending = 0;
    Workers m_writer{1};
};

} // namespace plethora
