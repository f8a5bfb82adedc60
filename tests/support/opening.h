#pragma once

#include "io/open/open.h"
#include "tests/support/support.h"

namespace plethora::test {

/// Opens bytes as a recording, the right way up.
struct OpeningTest : testing::Test {
    Scratch scratch;

    static OpenRecording openFile(const Path& path, ImportSettings settings = {}) {
        settings.invert = false;
        return applySettings(readRecording(path, settings), settings, path);
    }
    OpenRecording open(std::string_view bytes, const ImportSettings& settings = {}) const {
        return openFile(scratch.write("input", bytes), settings);
    }
    std::string refusal(std::string_view bytes, const ImportSettings& settings = {}) const {
        try {
            open(bytes, settings);
        } catch (const FileError& error) {
            return error.what();
        }
        return "it was read";
    }
    static std::vector<double> samplesOf(const OpenRecording& opened) {
        return opened.signal().read(opened.signal().whole());
    }
};

} // namespace plethora::test
