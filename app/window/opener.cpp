#include "app/window/opener.h"

#include "app/window/import_dialog.h"
#include "io/open/open.h"
#include "widgets/base/qt_text.h"

namespace plethora {

Opener::Opener(QWidget& window, NoticeBar& notices, Install install)
    : m_window(window), m_notices(notices), m_install(std::move(install)) {
    m_ticker.setInterval(100);
    connect(&m_ticker, &QTimer::timeout, this, [this] { m_notices.setProgress("open", m_job.fraction()); });
}

void Opener::open(const OpenRequest& request, bool mayAsk) {
    m_notices.post({"open", tr("Opening %1…").arg(request.path.empty() ? tr("the demo") : qt(toText(request.path))),
                    NoticeBar::Level::Note, tr("Cancel"), [this] { stop({}); }});
    m_ticker.start();
    m_job.start(
        [request](Progress& progress) {
            Workspace workspace = openWorkspace(request, progress);
            progress.throwIfCancelled();
            auto envelope = std::make_shared<const Envelope>(workspace.recording->signal());
            return std::pair(std::move(workspace), std::move(envelope));
        },
        [this, request, mayAsk](auto loaded) {
            const OpenRecording& recording = *loaded.first.recording;
            const bool isInDoubt = recording.channelIsGuessed || !recording.recording.resampling.empty();
            m_ticker.stop();
            if (mayAsk && isInDoubt && !request.isComplete && loaded.first.review.log().empty())
                ask(request);
            else
                m_install(std::move(loaded.first), loaded.second);
        },
        [this, request, mayAsk](const std::exception& error) {
            if (dynamic_cast<const RateNeeded*>(&error) && mayAsk)
                ask(request);
            else
                stop(qt(dynamic_cast<const FileError*>(&error) ? messageInWindow(error)
                                                               : FileError(request.path, error.what()).what()));
        });
}

void Opener::ask(const OpenRequest& request, const std::shared_ptr<const OpenRecording>& labelled) {
    stop({});
    auto* dialog = new ImportDialog(request.path, request.settings, labelled, &m_window);
    connect(dialog, &ImportDialog::chosen, this, [this, request](const ImportSettings& settings) {
        emit chosen({request.path, settings, request.dataFolder, true});
    });
    dialog->open();
}

void Opener::stop(const QString& message) {
    m_job.cancel();
    m_ticker.stop();
    m_notices.withdraw("open");
    if (!message.isEmpty())
        m_notices.post({"open", message, NoticeBar::Level::Error});
    emit stopped(message);
}

bool Opener::busy() const {
    return m_job.running() || std::ranges::any_of(m_window.findChildren<ImportDialog*>(), &ImportDialog::busy);
}

} // namespace plethora
