// Our side of long.py, which runs it in turn with the peers. Each command prints "name value" lines.

#include "app/base/application.h"
#include "app/base/user_folder.h"
#include "app/commands/commands.h"
#include "app/window/main_window.h"
#include "core/base/parallel.h"
#include "core/base/system.h"
#include "core/demo/synthetic.h"
#include "core/signal/descriptive.h"
#include "io/open/open.h"
#include "widgets/document/background_job.h"

#include <QAction>
#include <QApplication>

#include <QThread>
#include <fstream>
#include <iostream>

namespace plethora {
namespace {

double secondsFor(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void print(const std::string& name, double value) {
    std::cout << name << ' ' << value << '\n' << std::flush;
}

/// An hour of pulses, with some motion and some early beats, as doubles.
void writeHour(const Path& path) {
    const Channel signal = synthesize({.durationS = 3600,
                                       .irregularity = 0.03,
                                       .noise = 0.005,
                                       .faster = {{900, 1200}},
                                       .notchless = {{1500, 2400}},
                                       .motion = {{700, 720}, {2000, 2030}, {3000, 3010}},
                                       .prematureS = {100, 1300, 2600}})
                               .channels.front();
    const std::vector<double> samples = signal.read(signal.whole());
    std::ofstream(path, std::ios::binary)
        .write(reinterpret_cast<const char*>(samples.data()), std::ssize(samples) * 8);
}

void timeAlgorithms(const Path& path) {
    const auto read = [&] {
        return std::make_shared<const OpenRecording>(applySettings(readRecording(path, {}), {}, path));
    };
    auto recording = read();
    print("elgendi", secondsFor([&] { runOn(*recording, *findAlgorithm("elgendi")).whole(); }));
    print("default", secondsFor([&] {
              std::vector<Layer> layers;
              for (const char* id : {"consensus", "quality"})
                  layers.push_back(runOn(*recording, *findAlgorithm(id)).whole());
              findDoubts(layers.front(), evidenceFrom(recording, layers), recording->signal().whole());
          }));
    recording = read(); // with nothing in its cache
    print("everything", secondsFor([&] {
              std::vector<Layer> layers(algorithms().size());
              parallelFor(std::ssize(layers), [&](Index i) {
                  if (suits(*recording, algorithms()[i]))
                      layers[i] = runOn(*recording, algorithms()[i]).whole();
              });
              const Evidence evidence = evidenceFrom(recording, layers);
              findDoubts(layers.front(), evidence, recording->signal().whole());
          }));
}

/// The time from a change until the window has been painted.
double frameFor(const std::function<void()>& change) {
    const double seconds = secondsFor([&] {
        change();
        QApplication::processEvents();
        QApplication::sendPostedEvents();
    });
    return 1000 * seconds;
}

std::vector<double> panAndZoom(Viewport& view, double seconds, int count) {
    std::vector<double> frames;
    const double length = std::min(seconds * view.rateHz(), 0.95 * static_cast<double>(view.totalLength()));
    view.show(0, length);
    for (int i = 0; i < count; ++i)
        frames.push_back(
            frameFor([&] { view.show(view.begin() + length / 100, length * (i % 2 == 0 ? 1 : 1.01)); }));
    return frames;
}

void timeEdits(MainWindow& window) {
    Workbench& bench = *window.workbench();
    Document& document = bench.document();
    bench.viewport().show(0, 10 * document.signal().rateHz);
    bench.showPart("queue");
    document.setRater("bench");
    document.startLayer(defaultLayerName());
    std::vector<double> edits;
    for (Index i = 1; i <= 60; ++i) {
        const BeatList& beats = document.active().layer().beats;
        bench.navigator().showPlace(beats[beats.size() * i / 62].anchor());
        runUntil([&] { return !window.busy(); });
        edits.push_back(frameFor([&] {
            bench.editor().deleteSelection(false);
            while (bench.agreement().busy() || bench.doubts().busy())
                QApplication::processEvents();
        }));
    }
    print("edit_ms", median(edits));
}

/// The pages of the spot check, since a synthetic day has few doubts.
void timePages(MainWindow& window) {
    Workbench& bench = *window.workbench();
    bench.showPart("review");
    std::vector<double> turns;
    for (int page = 0; page < 20; ++page) {
        runUntil([&] { return !window.busy(); });
        bench.gallery().open(PageKind::SpotCheck);
        QApplication::processEvents();
        bench.gallery().flip(); // so that the target is never met
        bench.spots().setTarget(0.05);
        turns.push_back(frameFor([&] { bench.gallery().confirm(); }));
    }
    print("page_ms", median(turns));
    bench.gallery().close();
}

void timeDoubtPages(const Path& path) {
    const Application application(Application::Screen::None);
    MainWindow window;
    window.setUnattended(true);
    window.resize(1920, 1080);
    window.show();
    window.open({path, {}, userDataFolder()});
    const auto settle = [&] { runUntil([&] { return window.workbench() && !window.busy(); }); };
    settle();
    Workbench& bench = *window.workbench();
    bench.document().setRater("bench");
    bench.document().startLayer(defaultLayerName());
    settle();
    bench.editor().acceptAllProposals();
    std::vector<double> drawn;
    std::vector<double> confirmed;
    std::vector<double> pauses;
    for (int page = 0; page < 7; ++page) {
        bench.gallery().close();
        settle();
        drawn.push_back(frameFor([&] { bench.gallery().open(PageKind::Doubts); }));
        if (!bench.gallery().isShown())
            throw std::runtime_error("the recording has too few doubts");
        confirmed.push_back(frameFor([&] { bench.gallery().confirm(); }));
        double longest = 0;
        for (; window.busy(); QThread::msleep(2))
            longest = std::max(longest, frameFor([] {}));
        pauses.push_back(longest);
    }
    print("drawn_ms", median(drawn));
    print("confirmed_ms", median(confirmed));
    print("pause_ms", median(pauses));
}

void timeWindow(const Path& path, bool onlyOpen) {
    const Application application(Application::Screen::None);
    MainWindow window;
    window.setUnattended(true);
    window.resize(1920, 1080);
    window.show();
    const double openS = secondsFor([&] {
        window.open({path, {}, userDataFolder()});
        runUntil([&] { return window.workbench() && (!onlyOpen || !window.busy()); });
    });
    print("open_s", openS);
    if (onlyOpen)
        return;
    Workbench& bench = *window.workbench();
    bench.document().showMethods(true);
    for (const char* part : {"layers", "ecg", "inner", "scalogram"})
        bench.showPart(part);
    for (const LayerEntry& entry : bench.document().entries())
        bench.document().setShown(entry.layer().name, {entry.givesBeats(), false, entry.shown.inRate});
    std::vector<double> frames;
    do
        std::ranges::copy(panAndZoom(bench.viewport(), 10, 50), std::back_inserter(frames));
    while (bench.runner().busy());
    print("busy_p99_ms", quantile(frames, 0.99));
    frames.clear();
    for (const auto& [name, seconds] : {std::pair{"10s", 10.0}, {"2min", 120}, {"1h", 3600}, {"whole", 1e9}}) {
        panAndZoom(bench.viewport(), seconds, 1);
        runUntil([&] { return !window.busy(); });
        const std::vector<double> these = panAndZoom(bench.viewport(), seconds, 100);
        print(std::string("frame_") + name + "_ms", median(these));
        frames.insert(frames.end(), these.begin(), these.end());
    }
    print("frame_p99_ms", quantile(frames, 0.99));
    timeEdits(window);
    timePages(window);
    window.open({path, {.invert = true}, userDataFolder()});
    runUntil([&] { return window.workbench()->document().signal().inverted; });
    print("close_ms", 1000 * secondsFor([&] {
                          window.findChild<QAction*>("file.close")->trigger();
                          waitForBackgroundJobs();
                      }));
}

} // namespace
} // namespace plethora

int main(int argc, char** argv) {
    using namespace plethora;
    const std::string command = argc == 3 ? argv[1] : "";
    keepFreedMemory();
    try {
        if (command == "hour")
            writeHour(argv[2]);
        else if (command == "algorithms")
            timeAlgorithms(argv[2]);
        else if (command == "read")
            print("read", secondsFor([&] { readRecording(argv[2], {}); }));
        else if (command == "gallery")
            timeDoubtPages(argv[2]);
        else if (command == "window" || command == "open")
            timeWindow(argv[2], command == "open");
        else
            throw std::invalid_argument("usage: long_bench hour|algorithms|read|open|window|gallery FILE");
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
