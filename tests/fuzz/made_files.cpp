#include "tests/fuzz/made_files.h"

#include <array>
#include <span>

namespace plethora::test {
namespace {

std::string little(std::int64_t value, int width) {
    std::string bytes;
    for (int i = 0; i < width; ++i)
        bytes += static_cast<char>(value >> (8 * i) & 0xFF);
    return bytes;
}

std::string littles(std::span<const std::int32_t> counts, int width) {
    std::string bytes;
    for (const std::int32_t count : counts)
        bytes += little(count, width);
    return bytes;
}

std::string padded(std::string text, std::size_t width, char filler = ' ') {
    text.resize(width, filler);
    return text;
}

} // namespace

std::string MadeEdf::bytes() const {
    using namespace std::string_literals;
    const std::string kind = isBdf ? "BDF" : "EDF";
    const int width = isBdf ? 3 : 2;
    const std::size_t each = counts.size() / 2;
    std::string file = padded(isBdf ? "\xFF"s + "BIOSEMI" : "0", 8) + padded("X-4711 F 02-MAY-1951 X", 80) +
                       padded("Startdate 02-MAR-2002 X X X", 80) + "02.03.0223.59.59" + padded("768", 8) +
                       padded(kind + (secondStart == "+1" ? "+C" : "+D"), 44) + padded(records, 8) +
                       padded("1", 8) + padded("2", 4);
    const auto add = [&](std::size_t size, const std::string& signal, const std::string& annotations) {
        file += padded(signal, size) + padded(annotations, size);
    };
    add(16, "PLETH", kind + " Annotations");
    add(80, "", "");
    add(8, unit, "");
    add(8, "-100", "-1");
    add(8, physicalMax, "1");
    add(8, "-1000", "-32768");
    add(8, "1000", "32767");
    add(80, "", "");
    add(8, std::to_string(each), "20");
    add(32, "", "");
    file +=
        littles(std::span(counts).first(each), width) + padded("+0\x14\x14\0+0.5\x14peak\x14"s, 20 * width, '\0');
    return file + littles(std::span(counts).subspan(each), width) +
           padded(secondStart + "\x14\x14", 20 * width, '\0');
}

std::string packWfdb(int format, const std::vector<std::int32_t>& counts) {
    std::string bytes;
    const std::size_t group = format == 212 ? 2 : format == 310 || format == 311 ? 3 : 1;
    for (std::size_t i = 0; i < counts.size(); i += group) {
        std::array<std::int64_t, 3> v{};
        for (std::size_t k = 0; k < group && i + k < counts.size(); ++k)
            v.at(k) = counts[i + k];
        if (format == 8)
            bytes += little(v[0] - (i > 0 ? counts[i - 1] : 0), 1);
        else if (format == 80 || format == 160)
            bytes += format == 80 ? little(v[0] + 128, 1) : little(v[0] + 32768, 2);
        else if (format == 61)
            bytes += little(v[0] >> 8, 1) + little(v[0], 1);
        else if (format == 212)
            bytes +=
                little((v[0] & 0xFFF) | (v[1] & 0xF00) << 4 | (v[1] & 0xFF) << 16, i + 1 < counts.size() ? 3 : 2);
        else if (format == 310)
            bytes += little((v[0] & 0x3FF) << 1 | (v[2] & 0x1F) << 11, 2) +
                     little((v[1] & 0x3FF) << 1 | (v[2] >> 5 & 0x1F) << 11, 2);
        else if (format == 311)
            bytes += little((v[0] & 0x3FF) | (v[1] & 0x3FF) << 10 | (v[2] & 0x3FF) << 20, 4);
        else
            bytes += little(v[0], format / 8);
    }
    return bytes;
}

std::string madeNpy(const std::string& type, const std::string& shape, bool fortran,
                    const std::vector<std::int32_t>& counts) {
    const std::string header = padded("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") +
                                          ", 'shape': " + shape + ", }",
                                      117) +
                               "\n";
    return "\x93NUMPY" + little(1, 2) + little(118, 2) + header + packWfdb(type[0] == '>' ? 61 : 16, counts);
}

std::string madeMat4(const std::string& name, int rows, const std::vector<std::int32_t>& counts) {
    return littles(
               std::array{30, rows, static_cast<int>(counts.size()) / rows, 0, static_cast<int>(name.size()) + 1},
               4) +
           name + '\0' + littles(counts, 2);
}

std::string madeWav(int rateHz, int channels, const std::vector<std::int32_t>& counts) {
    const std::int64_t size = 2 * std::ssize(counts);
    return "RIFF" + little(36 + size, 4) + "WAVEfmt " + little(16, 4) + littles(std::array{1, channels}, 2) +
           littles(std::array{rateHz, 2 * channels * rateHz}, 4) + littles(std::array{2 * channels, 16}, 2) +
           "data" + little(size, 4) + littles(counts, 2);
}

} // namespace plethora::test
