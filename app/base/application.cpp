#include "app/base/application.h"

#include "core/base/system.h"
#include "core/base/version.h"
#include "widgets/document/background_job.h"
#include "widgets/panels/notice_bar.h"

#include <QApplication>
#include <QIcon>
#include <QLoggingCategory>
#include <QTimer>

namespace plethora {
namespace {

/// Lets no exception into Qt's event loop, and shows it in each window. The usual one is from a file that was cut
/// short or taken away while its samples are still read from it.
class GuardedApplication : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        // Some window managers let a click activate the window behind a dialog, and Qt then runs its shortcuts.
        if (event->type() == QEvent::Shortcut && activeModalWidget() && activeWindow() != activeModalWidget()) {
            activeModalWidget()->activateWindow();
            return true;
        }
        try {
            return QApplication::notify(receiver, event);
        } catch (const std::exception& error) {
            show(error.what());
        } catch (...) {
            show(tr("An error of an unknown kind has stopped the last command."));
        }
        return true;
    }

private:
    static void show(const QString& text) {
        for (const QWidget* window : topLevelWidgets()) {
            if (auto* notices = window->findChild<NoticeBar*>()) {
                const auto post = [notices, text] {
                    if (!notices->texts().contains(text))
                        notices->post({"open", text, NoticeBar::Level::Error});
                };
                QMetaObject::invokeMethod(notices, post, Qt::QueuedConnection);
            }
        }
    }
};

} // namespace

Application::Application(Screen screen) {
    if (QApplication::instance())
        return;
    if (screen == Screen::Needed && !hasDisplay())
        throw std::runtime_error(
            "there is no display to open the window on; use a command or --screenshot (see plethora --help).");
    if (screen == Screen::None || !hasDisplay()) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        // That platform warns of each window feature that it lacks, and none of them matters to a picture.
        QLoggingCategory::setFilterRules("default.warning=false");
    }
    m_application = std::make_unique<GuardedApplication>(m_argc, m_argv.data());
    QApplication::setApplicationVersion(programVersion());
    QApplication::setWindowIcon(QIcon(":/plethora.png"));
}

Application::~Application() {
    waitForBackgroundJobs();
}

void runUntil(const std::function<bool()>& condition) {
    QEventLoop loop;
    QTimer poll;
    int held = 0;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        held = condition() ? held + 1 : 0;
        if (held == 2)
            loop.quit();
    });
    poll.start(15);
    loop.exec();
}

} // namespace plethora
