#include "app/window/application.h"

#include "core/version.h"

#include <QApplication>
#include <QIcon>
#include <QLoggingCategory>
#include <QThreadPool>
#include <QTimer>

namespace plethora {
namespace {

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
    m_application = std::make_unique<QApplication>(m_argc, m_argv.data());
    QApplication::setApplicationVersion(programVersion());
    QApplication::setWindowIcon(QIcon(":/plethora.png"));
}

Application::~Application() {
    QThreadPool::globalInstance()->waitForDone();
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
