#include "io/labels/own_detector.h"

#include "core/base/system.h"
#include "core/detect/registry.h"
#include "core/text/text.h"
#include "io/base/byte_file.h"
#include "io/base/hash.h"
#include "io/labels/label_table.h"
#include "io/text/decode.h"

#include <bit>
#include <chrono>
#include <random>
#include <utility>

namespace plethora {
namespace {

constexpr std::uintmax_t mostPrintedBytes = 1 << 30;
constexpr std::uintmax_t largestHashedFile = 1 << 24;
constexpr Index shownErrorBytes = 1500;

/// At blanks. Quotes of either kind keep a word together, and nothing else is special.
std::vector<std::string> commandWords(const std::string& command) {
    std::vector<std::string> words;
    bool isInWord = false;
    char quote = 0;
    for (const char c : command) {
        if (quote == 0 && (c == ' ' || c == '\t')) {
            isInWord = false;
            continue;
        }
        if (!std::exchange(isInWord, true))
            words.emplace_back();
        if (quote == 0 ? c == '"' || c == '\'' : c == quote)
            quote = quote == 0 ? c : '\0';
        else
            words.back() += c;
    }
    if (quote != 0 || words.empty())
        throw std::invalid_argument(words.empty() ? "it has no command"
                                                  : "its command has a quote that is not closed");
    return words;
}

/// Only its owner can read it, and it goes with the object.
class PrivateFolder {
public:
    PrivateFolder()
        : m_path(std::filesystem::temp_directory_path() / ("plethora-" + std::to_string(std::random_device()()))) {
        if (!std::filesystem::create_directory(m_path))
            throw FileError(m_path, "it is there already");
        std::filesystem::permissions(m_path, std::filesystem::perms::owner_all);
    }
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder() {
        std::error_code error;
        std::filesystem::remove_all(m_path, error);
    }
    Path operator/(const std::string& name) const { return m_path / name; }

private:
    Path m_path;
};

void writeSignalFile(const Path& path, const std::string& kind, const Job& job) {
    const Channel& signal = job.signal;
    if (kind == "mat") {
        writeMatArrays(path, {{"ppg", signal.length(), 1, [&](Index, bool) { return signal.read(signal.whole()); }},
                              arrayOf("fs", 1, 1, {signal.rateHz})});
        return;
    }
    writeWholeFile(path, [&](std::ostream& out) {
        if (kind == "npy") {
            std::string header =
                std::string("{'descr': '") + (std::endian::native == std::endian::little ? '<' : '>') +
                "f8', 'fortran_order': False, 'shape': (" + std::to_string(signal.length()) + ",), }";
            header.resize(117, ' '); // the samples start at 128
            out << std::string_view("\x93NUMPY\1\0\x76\0", 10) << header << '\n';
        }
        signal.scan(signal.whole(), [&](Index, std::span<const double> values) {
            job.progress.throwIfCancelled();
            if (kind == "npy")
                out.write(reinterpret_cast<const char*>(values.data()),
                          static_cast<std::streamsize>(values.size_bytes()));
            for (const double value : kind == "csv" ? values : std::span<const double>())
                out << numberText(value) << '\n';
        });
    });
}

std::vector<std::string> filledWords(std::vector<std::string> words, const PrivateFolder& folder, const Job& job) {
    for (const std::string kind : {"rate", "npy", "mat", "csv"}) {
        const std::string mark = "{" + kind + "}";
        const std::string value =
            kind == "rate" ? numberText(job.signal.rateHz) : toText(folder / ("signal." + kind));
        bool isUsed = false;
        for (std::string& word : words)
            for (std::size_t at = 0; (at = word.find(mark, at)) != std::string::npos;
                 at += value.size(), isUsed = true)
                word.replace(at, mark.size(), value);
        if (isUsed && kind != "rate")
            writeSignalFile(toPath(value), kind, job);
    }
    return words;
}

std::uintmax_t sizeOrZero(const Path& path) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    return error ? 0 : size;
}

/// Its end, where a program says why it failed.
std::string errorOutput(const Path& path) {
    if (sizeOrZero(path) == 0)
        return {};
    const ByteFile file(path);
    const Index count = std::min(file.size(), shownErrorBytes);
    std::string text = toUtf8(file.read(file.size() - count, count));
    std::erase_if(text, [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; });
    return ", and said:\n" + text.substr(0, text.find_last_not_of(" \n.") + 1);
}

Findings findingsIn(const Path& output, const OwnDetector& detector, const Channel& signal) {
    Findings found;
    const std::string name = "the output of " + detector.name;
    const std::string text = sizeOrZero(output) == 0 ? "" : decodedText(readBytes(output));
    if (text.find_first_not_of(" \t\r\n") == std::string::npos) {
        found.warnings.push_back(detector.name + " printed nothing, which is taken as no beats.");
        return found;
    }
    const LabelTable table = labelTableOf(text, toPath(name), found.warnings);
    const Layer layer =
        finish(rawLabelsOf(table, {.unitRemedy = "a header such as peak_s"}, signal, toPath(name), found.warnings),
               name, signal, found.warnings);
    found.beats = layer.beats.all();
    for (Beat& beat : found.beats)
        for (Point& point : beat.points)
            if (point.marked())
                point = {point.placed() ? point.position() : -1, point.state(), Origin::Algorithm};
    for (const Artifact& artifact : layer.artifacts)
        found.artifacts.push_back({artifact.span, artifact.label});
    return found;
}

Findings runOwnDetector(const OwnDetector& detector, const Job& job) {
    const PrivateFolder folder;
    const std::vector<std::string> words = filledWords(commandWords(detector.command), folder, job);
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(detector.limitS);
    const auto watch = [&] {
        job.progress.throwIfCancelled();
        if (std::chrono::steady_clock::now() > deadline)
            throw std::runtime_error("it was stopped at its time limit of " + numberText(detector.limitS) + " s" +
                                     errorOutput(folder / "errors"));
        if (sizeOrZero(folder / "output") + sizeOrZero(folder / "errors") > mostPrintedBytes)
            throw std::runtime_error("it was stopped after printing more than 1 GB");
    };
    try {
        if (const int status = runProcess(words, toText(folder / "output"), toText(folder / "errors"), watch);
            status != 0)
            throw std::runtime_error((status > 0 ? "it ended with status " : "it was ended by signal ") +
                                     std::to_string(std::abs(status)) + errorOutput(folder / "errors"));
        return findingsIn(folder / "output", detector, job.signal);
    } catch (const std::system_error& error) {
        throw std::runtime_error(words.front() + " could not be started (" + lowered(error.code().message()) + ")");
    } catch (const FileError& error) {
        throw std::runtime_error("what it printed is no label table: " + error.cause());
    }
}

/// What a word of a command names: a file, or the scripts of a folder, as in Octave's search path.
std::vector<Path> filesNamedBy(const std::string& word) {
    std::vector<Path> files{toPath(word)};
    std::error_code error;
    for (std::filesystem::directory_iterator entry(files.front(), error), end; !error && entry != end;
         entry.increment(error))
        if (isOneOf(lowered(toText(entry->path().extension())), ".m .py .r .jl"))
            files.push_back(entry->path());
    std::ranges::sort(files);
    return files;
}

/// A script that is edited gives another hash, so that its earlier results are not taken for current ones.
Values programOf(const std::string& command) {
    Values values{{"command", command}};
    Sha256 hash;
    bool hasFiles = false;
    for (const std::string& word : commandWords(command)) {
        for (const Path& file : filesNamedBy(word)) {
            if (const std::uintmax_t size = sizeOrZero(file); size > 0 && size <= largestHashedFile) {
                std::ifstream in(file, std::ios::binary);
                hash.addBytes(std::string(std::istreambuf_iterator<char>(in), {}));
                hasFiles = true;
            }
        }
    }
    if (hasFiles)
        values["sha256"] = hash.finish();
    return values;
}

} // namespace

std::vector<Algorithm> algorithmsOf(const std::vector<OwnDetector>& detectors) {
    std::vector<Algorithm> all;
    for (const OwnDetector& detector : detectors) {
        const std::string& name = detector.name;
        try {
            if (name.empty() || findAlgorithm(name) || name == suppliedLayerName ||
                std::ranges::count(all, name, &Algorithm::id) > 0)
                throw std::invalid_argument("it needs a name that no other layer has");
            commandWords(detector.command);
        } catch (const std::invalid_argument& fault) {
            throw std::invalid_argument("the detector \"" + name + "\" cannot be used: " + fault.what());
        }
        all.push_back({.id = name,
                       .summary = "Your own program: " + detector.command,
                       .outputs = {"peak"},
                       .hasLane = true,
                       .run = [detector](const Job& job) { return runOwnDetector(detector, job); },
                       .program = [command = detector.command] { return programOf(command); }});
    }
    return all;
}

} // namespace plethora
