#include "app/base/application.h"
#include "app/commands/commands.h"
#include "core/text/text.h"
#include "io/reference/scalogram_file.h"
#include "widgets/base/qt_text.h"
#include "widgets/timeline/figure.h"
#include "widgets/timeline/scalogram_pane.h"

#include <QVBoxLayout>

namespace plethora {
namespace {

/// The window's own pane, off the screen.
void writePicture(const Path& path, const std::shared_ptr<const OpenRecording>& recording, const Options& options) {
    const Application application(Application::Screen::None);
    const Channel& signal = recording->signal();
    Viewport viewport(signal.length(), signal.rateHz);
    viewport.show(0, static_cast<double>(signal.length()));
    QWidget sheet;
    auto* pane = new ScalogramPane(viewport, recording, nullptr);
    pane->setLook({options.archetype ? Pictures::Archetype : Pictures::Transform});
    pane->tiles().setSettings(options.wavelet);
    auto* ruler = new TimeRuler(viewport);
    auto* layout = new QVBoxLayout(&sheet);
    layout->addWidget(pane);
    layout->addWidget(ruler);
    sheet.resize(900, 340);
    sheet.setAttribute(Qt::WA_DontShowOnScreen);
    sheet.show();
    runUntil([pane] { return !pane->busy(); });
    const QByteArray png =
        drawFigure(figureOfPanes({pane, ruler}, {}, {}),
                   {.widthMm = 240, .fontPoints = 9, .title = qt(recording->recording.name + ", " + signal.name)},
                   FigureFormat::Png, 288);
    writeWholeFile(path, std::string_view(png.data(), png.size()));
}

} // namespace

void runScalogram(const Options& options, Console& console) {
    const Path output = toPath(options.output);
    const std::string ending = lowered(toText(output.extension()));
    if (ending != ".h5" && ending != ".hdf5" && ending != ".png")
        throw UsageError("the name after -o must end in .h5 or .png");
    const Workspace workspace = openInput(options, console);
    const Channel& signal = workspace.recording->signal();
    try {
        options.wavelet.check(signal.rateHz);
    } catch (const std::invalid_argument& fault) {
        throw FileError(workspace.displayPath(), fault.what());
    }
    if (ending == ".png") {
        writePicture(output, workspace.recording, options);
        return;
    }
    writeScalogram(output, signal, workspace.recording->gaps, options.wavelet, columnsAbout(options.stepS, signal),
                   options.archetype);
}

} // namespace plethora
