// Times the scalogram and its archetype on an hour at 125 Hz, once for each line on standard input.
// scalogram.py runs it in turn with PyWavelets. It first writes the signal, as doubles, to the file named.

#include "core/base/system.h"
#include "core/demo/synthetic.h"
#include "core/wavelet/scalogram.h"

#include <chrono>
#include <fstream>
#include <iostream>

int main(int argc, char** argv) {
    using namespace plethora;
    if (argc != 2) {
        std::cerr << "usage: scalogram_bench SIGNAL-FILE\n";
        return 2;
    }
    keepFreedMemory(); // as the program does
    const Channel signal = synthesize({.durationS = 3600, .rateHz = 125}).channels.front();
    const std::vector<double> samples = signal.read(signal.whole());
    std::ofstream(argv[1], std::ios::binary)
        .write(reinterpret_cast<const char*>(samples.data()), std::ssize(samples) * 8);

    constexpr Index step = 32; // as the command's default at this rate
    const WaveletSettings settings;
    const Columns columns{0, step, (signal.length() - 1) / step + 1};
    std::cout << settings.scales << ' ' << settings.lowHz << ' ' << settings.highHz << ' ' << settings.omega << ' '
              << step << '\n'
              << std::flush;
    for (std::string line; std::getline(std::cin, line);) {
        Progress progress;
        const auto start = std::chrono::steady_clock::now();
        const Scalogram result = computeScalogram(signal, {}, settings, columns, Pictures::Both, progress);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        int ridge = 0;
        for (int scale = 0; scale < settings.scales; ++scale)
            if (result.row(scale, false)[columns.count / 2] > result.row(ridge, false)[columns.count / 2])
                ridge = scale;
        std::cout << taken.count() << ' ' << ridge << '\n' << std::flush;
    }
}
