// libFuzzer's entry. PLETHORA_PARSER names the parser; the current folder gets its seeds and its scratch files.

#include "tests/fuzz/targets.h"

#include <fstream>

namespace {

std::string parser;

} // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    const char* name = std::getenv("PLETHORA_PARSER");
    parser = name ? name : "text";
    for (const char* folder : {"corpus", "scratch"})
        std::filesystem::create_directories(folder);
    int number = 0;
    for (const std::string& seed : plethora::test::fuzzSeeds().at(parser))
        std::ofstream("corpus/seed-" + std::to_string(++number), std::ios::binary) << seed;
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    plethora::test::feed(parser, {bytes, size}, "scratch");
    return 0;
}
// NOLINTEND(readability-identifier-naming)
