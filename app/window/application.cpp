#include "app/window/application.h"

#include "app/window/main_window.h"
#include "core/version.h"
#include "widgets/document/background_job.h"

#include <QApplication>
#include <QIcon>
#include <QLoggingCategory>
#include <QTimer>

namespace plethora {
namespace {

/// Samples are read as they are needed, and their file may have been cut short or taken away by then.
class GuardedApplication : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        try {
            return QApplication::notify(receiver, event);
        } catch (const FileError& error) {
            for (QWidget* widget : topLevelWidgets())
                if (auto* window = qobject_cast<MainWindow*>(widget))
                    QMetaObject::invokeMethod(
                        window,
                        [window, text = QString(error.what())] {
                            if (!window->notices().texts().contains(text))
                                window->notices().post({"open", text, NoticeBar::Level::Error});
                        },
                        Qt::QueuedConnection);
            return true;
        }
    }
};

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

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
