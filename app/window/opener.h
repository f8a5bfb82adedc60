#pragma once

#include "core/signal/envelope.h"
#include "io/open/workspace.h"
#include "widgets/document/background_job.h"
#include "widgets/panels/notice_bar.h"

#include <QTimer>

namespace plethora {

/// Reads a recording on a worker, shows how far that is, and asks the user what the file leaves in doubt.
class Opener : public QObject {
    Q_OBJECT
public:
    using Install = std::function<void(Workspace, const std::shared_ptr<const Envelope>&)>;

    Opener(QWidget& window, NoticeBar& notices, Install install);

    /// Unless `mayAsk`, no dialog is shown.
    void open(const OpenRequest& request, bool mayAsk);
    /// `labelled` is as for ImportDialog.
    void ask(const OpenRequest& request, const std::shared_ptr<const OpenRecording>& labelled = {});
    bool busy() const;

signals:
    /// No recording comes: the message says why, and is empty if the user gave up or is being asked.
    void stopped(const QString& message);
    void chosen(const plethora::OpenRequest& request);

private:
    void stop(const QString& message);

    QWidget& m_window;
    NoticeBar& m_notices;
    Install m_install;
    QTimer m_ticker;
    BackgroundJob m_job;
};

} // namespace plethora
