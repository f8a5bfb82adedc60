#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

/// The bytes of files, built from the formats' descriptions. Each holds `counts` as a channel named PPG, at 50 Hz,
/// unless it says otherwise.
namespace plethora::test {

using Counts32 = std::vector<std::int32_t>;

/// With no compression.
std::string madeZip(const std::map<std::string, std::string>& members);
/// `rows` is the content of sheetData. Shared string 0 is "PPG", and style 1 is a date.
std::string madeXlsx(const std::string& rows);
/// Revision 42, with a gain of 2, after a channel ECG of zeros at 100 Hz.
std::string madeAcq(const Counts32& counts, bool isPacked);
/// With a marker "go" 0.1 s after the first sample, on another clock.
std::string madeXdf(const Counts32& counts);
/// Not gzipped, with a gain of 2, in two packets with a gap of 1 s between.
std::string madeVital(const Counts32& counts);
/// As BVP.
std::string madeAvro(const Counts32& counts);
/// Of the fields time_ms, name (text) and ppg.
std::string madeNpyWithFields(const Counts32& counts);

} // namespace plethora::test
