#include "app/window/launch.h"

#include "app/window/application.h"
#include "app/window/main_window.h"

#include <QApplication>
#include <QBuffer>

namespace plethora {

std::vector<std::string> windowParts() {
    return {Workbench::parts.begin(), Workbench::parts.end()};
}

int runWindow(const Options& options, const WindowOptions& window, Console& console) {
    const bool forPicture = !window.screenshot.empty();
    requireHarmless(toPath(window.screenshot), toPath(options.file));
    const Application application(forPicture ? Application::Screen::IfThereIsOne : Application::Screen::Needed);
    bool failed = false;
    MainWindow main;
    main.setUnattended(forPicture);
    main.setBlind(window.blind);
    QObject::connect(&main, &MainWindow::openFailed, [&](const QString& message) {
        console.err << "plethora: " << message.toStdString() << '\n';
        failed = true;
    });
    const auto setView = [&] {
        Viewport& view = main.workbench()->viewport();
        view.show(window.atS ? *window.atS * view.rateHz() : view.begin(),
                  window.spanS ? *window.spanS * view.rateHz() : view.length());
        for (const std::string& part : window.shown)
            main.workbench()->showPart(QString::fromStdString(part));
    };
    QObject::connect(&main, &MainWindow::opened, &main, setView, Qt::SingleShotConnection);
    if (options.demo || !options.file.empty())
        main.open(requestFrom(options));
    main.show();
    if (!forPicture)
        return QApplication::exec();

    runUntil([&] { return !main.busy(); });
    QBuffer png;
    main.grab().save(&png, "PNG");
    writeWholeFile(toPath(window.screenshot), std::string_view(png.data().data(), png.data().size()));
    return failed ? 1 : 0;
}

} // namespace plethora
