#include "app/window/launch.h"

#include "app/base/application.h"
#include "app/window/main_window.h"

#include <QApplication>
#include <QBuffer>

namespace plethora {

std::vector<std::string> windowParts() {
    return {Workbench::parts.begin(), Workbench::parts.end()};
}

int runWindow(const std::optional<OpenRequest>& request, const WindowOptions& window, std::ostream& errors) {
    const bool forPicture = !window.screenshot.empty();
    requireSafeOutput(toPath(window.screenshot), request ? request->path : Path());
    const Application application(forPicture ? Application::Screen::IfThereIsOne : Application::Screen::Needed);
    bool failed = false;
    MainWindow main;
    main.setUnattended(forPicture);
    main.setBlind(window.blind);
    main.setDetectors(window.detectors);
    QObject::connect(&main, &MainWindow::openFailed, [&](const QString& message) {
        errors << "plethora: " << message.toStdString() << '\n';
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
    if (request)
        main.open(*request);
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
