#include "app/window/launch.h"

#include "app/window/main_window.h"
#include "core/version.h"
#include "widgets/qt_text.h"

#include <QApplication>
#include <QBuffer>
#include <QLoggingCategory>
#include <QThreadPool>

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

void saveScreenshot(MainWindow& window, const Path& path) {
    // The second round lets the repaints through that the last result set off.
    for (int round = 0; round < 2; ++round) {
        QTimer poll;
        QObject::connect(&poll, &QTimer::timeout, &window, [&window] {
            if (!window.busy())
                QCoreApplication::exit();
        });
        poll.start(20);
        QApplication::exec();
    }
    QBuffer png;
    window.grab().save(&png, "PNG");
    writeWholeFile(path, [&](std::ostream& out) { out.write(png.data().data(), png.data().size()); });
}

} // namespace

int runWindow(const Options& options, const WindowOptions& window, Console& console) {
    const bool forPicture = !window.screenshot.empty();
    if (!hasDisplay() && !forPicture)
        throw std::runtime_error(
            "there is no display to open the window on; use a command or --screenshot (see plethora --help).");
    if (forPicture && isSameFile(toPath(window.screenshot), toPath(options.file)))
        throw UsageError("--screenshot names the recording itself");
    if (!hasDisplay()) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        // That platform warns of each window feature that it lacks, and none of them matters to a picture.
        QLoggingCategory::setFilterRules("default.warning=false");
    }

    int argc = 1;
    std::string name = "plethora";
    std::array<char*, 2> argv{name.data(), nullptr};
    const QApplication application(argc, argv.data());
    QApplication::setOrganizationName("plethora");
    QApplication::setApplicationVersion(programVersion());
    QApplication::setWindowIcon(QIcon(":/plethora.png"));

    int status = 0;
    {
        MainWindow main;
        main.setUnattended(forPicture);
        QObject::connect(&main, &MainWindow::openFailed, [&](const QString& message) {
            console.err << "plethora: " << message.toStdString() << '\n';
            status = forPicture ? 1 : 0;
        });
        QObject::connect(
            &main, &MainWindow::opened, &main,
            [&] {
                Viewport& view = main.workbench()->viewport();
                view.show(window.atS ? *window.atS * view.rateHz() : view.begin(),
                          window.spanS ? *window.spanS * view.rateHz() : view.length());
            },
            Qt::SingleShotConnection);
        if (options.demo || !options.file.empty())
            main.open(requestFrom(options));
        main.show();
        if (forPicture)
            saveScreenshot(main, toPath(window.screenshot));
        else
            QApplication::exec();
    }
    QThreadPool::globalInstance()->waitForDone();
    return status;
}

} // namespace plethora
