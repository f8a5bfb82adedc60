#include "tests/fuzz/targets.h"

#include "io/labels/label_file.h"
#include "io/open/open.h"
#include "tests/fuzz/made_files.h"

#include "core/demo/synthetic.h"
#include "tests/fuzz/made_vendor_files.h"
#include <fstream>
#include <numeric>

namespace plethora::test {
namespace {

/// A WFDB input is a header, this mark, and a signal file.
constexpr std::string_view wfdbMark = "\n@@";

Path put(const Path& path, std::string_view bytes) {
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

void readAll(const Path& path) {
    const Recording recording = readRecording(path, {.rateHz = 100});
    for (const Channel& channel : recording.channels)
        for (const Index first : {Index{0}, channel.length() - 300})
            channel.read({first, first + 300});
    // A gap of days is right, and only slow.
    if (std::ranges::all_of(recording.channels, [](const Channel& channel) { return channel.length() < 20000; }))
        applySettings(recording, {.rateHz = 100}, path);
}

void addVendorSeeds(std::map<std::string, std::vector<std::string>>& all) {
    Counts32 counts(40);
    std::iota(counts.rbegin(), counts.rend(), 0);
    const auto rows = [&](const std::string& pattern) { // @ is the time in ms, and $ a sample
        std::string text;
        for (std::size_t i = 0; i < counts.size(); ++i)
            for (const char c : pattern)
                text += c == '@'   ? std::to_string(20 * i)
                        : c == '$' ? std::to_string(counts[i])
                                   : std::string(1, c);
        return text;
    };
    all["acq"] = {madeAcq(counts, false), madeAcq(counts, true)};
    all["xdf"] = {madeXdf(counts)};
    all["vital"] = {madeVital(counts)};
    all["avro"] = {madeAvro(counts)};
    all["npy"].push_back(madeNpyWithFields(counts));
    all["json"] = {"[" + rows("$,") + "NaN]",
                   rows(R"({"t":@,"ppg":[$,1],"a":{"x":1}})"
                        "\n"),
                   R"({"fs":50,"rows":[)" + rows("[@,$],") + "[800,1]]}"};
    all["sheet"] = {"<row r='2'><c r='B2' t='s'><v>0</v></c></row>" +
                    rows("<row><c s='1'><v>45000.@</v></c><c><v>$</v></c></row>")};
    all["zip"] = {madeZip({{"BVP.csv", "1560279825.00\n64.000000\n" + rows("$\n")}}),
                  madeZip({{"ppg.npy", madeNpy("<i2", "(40,)", false, counts)}})};
    all["vhdr"] = {"Brain Vision Data Exchange Header "
                   "File\nDataFile=input.vhdr\nMarkerFile=input.vhdr\nDataFormat=BINARY\nBinaryFormat=INT_16\n"
                   "NumberOfChannels=1\nSamplingInterval=4000\nCh1=PPG,,0.5\nMk1=Stimulus,S 1,5,1,0\n"};
    all["logs"] = {rows("red=$, ir=@\n"),
                   "1 2 40 280 5002 a 6002 " + rows("$ ") + "5003\nLogStartMDHTime: 0\nLogStopMDHTime: 800\n",
                   "SampleTime = 20\nACQ_TIME_TICS CHANNEL VALUE\n" + rows("@ PULS $\n"),
                   "Interval=\t0.02 s\nExcelDateTime=\t4e4\nChannelTitle=\tPPG\n" + rows("@\t$\t#* a\n"),
                   "time,sensor,value\n" + rows("@,PPG,$\n@,ACC,9000\n"),
                   "time,a,ppg\n" + rows("@,1,\n@.5,,$\n"),
                   "a_time,a,b_time,b\n" + rows("@,1,@0,$\n")};
}

} // namespace

const std::map<std::string, std::vector<std::string>>& fuzzSeeds() {
    using namespace std::string_literals;
    static const auto seeds = [] {
        std::vector<std::int32_t> counts(66);
        std::iota(counts.begin(), counts.end(), -30);
        std::map<std::string, std::vector<std::string>> all{
            {"edf", {MadeEdf{}.bytes(), MadeEdf{.isBdf = true, .secondStart = "+3"}.bytes()}},
            {"npy", {madeNpy("<i2", "(66,)", false, counts), madeNpy(">i2", "(2, 33)", true, counts)}},
            {"text",
             {"time [ms];ppg\r\n0;1,5\r\n10;2\r\n20;\r\n50;3\r\n60;4\r\n", "1\t2\t3\t4",
              "\377\3761\0\n\0002\0\n\0"s,
              ("# fs: 50 Hz\ndate,\"ppg\"\nx,mV\n2024-02-29 23:59:59.98,1\n2024-03-01 00:00:00,2\n2024-03-01 "
               "00:00:00.02,3\n"),
              "1560279825.00\n64.000000\n-0.00\n0.01\n",
              "a.acq\n4 msec/sample\n1 channels\nPPG\nVolts\nsec\tCH1\n\t3\n0\t1\n0.004\t2\n0.008\t3\n",
              "10,1,2,PG,1,100,5,6\n90,2,2,PG,1,100,7,8\n170,3,2,PG,1,100,7,9\n",
              ("# OpenSignals Text File Format\n# {\"a\":{\"sampling "
               "rate\":100,\"column\":[\"nSeq\",\"A1\"],\"label\":[\"A1\"]}}\n# EndOfHeader\n0\t5\t\n1\t6\t\n")}},
            {"labels",
             {"onset,peak,notch_state\n1,5,absent\n20,25,\n", "start_s;end_s;label\n0,5;1,5;motion\n",
              "1.5 2.5 3.5", "time,type\n1.5,notch\n",
              "\x05\x04\x02\xFC(N\x00\xEC\x00\x00\x10\x00\x07\x38\x01\xF4\x00\x00"s, MadeEdf{}.bytes(),
              madeNpy("<i2", "(3,)", false, {50, 150, 250})}},
            {"wfdb", {"r/3 1 125 44\ns 22\n~ 11\ns 11\n" + std::string(wfdbMark) + packWfdb(16, counts)}}};
        addVendorSeeds(all);
        for (const int format : {8, 16, 24, 32, 61, 80, 160, 212, 310, 311}) {
            const std::string line = "r.dat " + std::to_string(format);
            all["wfdb"].push_back("r 2 125/2 22 10:00:00 1/2/2003\n" + line + "x2 10(3)/mV 12 0 0 0 0 PLETH\n" +
                                  line + ":1\n# age: 50" + std::string(wfdbMark) + packWfdb(format, counts));
        }
        return all;
    }();
    return seeds;
}

bool feed(const std::string& parser, std::string_view bytes, const Path& folder) {
    try {
        if (parser == "labels") {
            static const OpenRecording recording{synthesize({.durationS = 10, .rateHz = 100})};
            std::vector<std::string> warnings;
            readLabels(put(folder / "labels", bytes), recording, {}, warnings);
        } else if (parser == "sheet") { // a changed byte in the archive would only fail its checksum
            readAll(put(folder / "input.xlsx", madeXlsx(std::string(bytes))));
        } else if (parser == "wfdb") {
            const std::size_t mark = std::min(bytes.find(wfdbMark), bytes.size());
            // A header names files, and a made-up one must stay within the folder.
            if (bytes.substr(0, mark).find("..") != std::string_view::npos ||
                bytes.substr(0, mark).find("\n/") != std::string_view::npos)
                return false;
            put(folder / "r.dat", bytes.substr(std::min(mark + wfdbMark.size(), bytes.size())));
            put(folder / "s.hea", "s 1 125\nr.dat 16 10 12 0 0 0 0 PLETH\n");
            readAll(put(folder / "r.hea", bytes.substr(0, mark)));
        } else {
            readAll(put(folder / ("input." + parser), bytes));
        }
        return true;
    } catch (const FileError&) {
        return false;
    }
}

} // namespace plethora::test
