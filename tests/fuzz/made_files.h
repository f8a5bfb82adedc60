#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace plethora::test {

/// The bytes of files, built from the formats' descriptions and not by our own writers.

/// Two records of 1 s, with PLETH at `counts.size() / 2` Hz and a gain of 10, and an annotation at 0.5 s.
struct MadeEdf {
    std::vector<std::int32_t> counts{0, 10, -20, 30, 40, 50, 60, 70};
    bool isBdf = false;
    std::string secondStart = "+1";
    std::string records = "2";
    std::string unit = "mV";
    std::string physicalMax = "100";

    std::string bytes() const;
};

/// A signal file in any of WFDB's formats but FLAC.
std::string packWfdb(int format, const std::vector<std::int32_t>& counts);
/// `type` is '<i2' or '>i2'; the counts are in the order of the file.
std::string madeNpy(const std::string& type, const std::string& shape, bool fortran,
                    const std::vector<std::int32_t>& counts);
std::string madeMat4(const std::string& name, int rows, const std::vector<std::int32_t>& counts);
std::string madeWav(int rateHz, int channels, const std::vector<std::int32_t>& counts);

} // namespace plethora::test
