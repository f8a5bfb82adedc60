#include "app/base/application.h"
#include "app/commands/commands.h"
#include "core/text/text.h"
#include "io/reference/scalogram_file.h"
#include "widgets/base/qt_text.h"
#include "widgets/timeline/figure.h"
#include "widgets/timeline/scalogram_pane.h"

#include <QVBoxLayout>

#include <bit>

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
        drawFigure({pane, ruler}, qt(recording->recording.name + ", " + signal.name), FigureFormat::Png);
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
    const auto step = static_cast<Index>(
        std::bit_floor(static_cast<std::uint64_t>(std::max(1.0, 1.05 * options.stepS * signal.rateHz))));
    writeScalogram(output, signal, workspace.recording->gaps, options.wavelet,
                   {0, step, (signal.length() - 1) / step + 1}, options.archetype);
}

} // namespace plethora
