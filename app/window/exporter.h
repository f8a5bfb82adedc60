#pragma once

#include "io/files.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/timeline/figure.h"
#include "widgets/workbench.h"

#include <QThreadPool>

namespace plethora {

/// The window's exports of the active layer. Each asks for a file and writes it on a worker, from a snapshot. An
/// export that has started is finished even if the recording is closed.
class Exporter : public QObject {
    Q_OBJECT

public:
    /// `recording` is empty for the demo.
    Exporter(Path recording, Workbench& bench, NoticeBar& notices);

    void exportReferenceSet();
    void exportBeats();
    void exportIntervals();
    /// The panes as they are on the screen.
    void exportView(FigureFormat format);
    bool busy() const { return m_pending > 0; }

private:
    using Write = std::function<void(const Path&)>;

    /// `prepare` takes the snapshot, once the file is chosen.
    void run(const QString& what, const QString& ending, const QString& filter,
             const std::function<Write()>& prepare);
    void exportCsv(const QString& what, void (*write)(std::ostream&, const Layer&, const Channel&));

    Path m_recording;
    Workbench& m_bench;
    NoticeBar& m_notices;
    QString m_folder;
    int m_pending = 0;
    QThreadPool m_writer;
};

} // namespace plethora
