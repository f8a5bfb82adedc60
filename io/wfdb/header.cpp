#include "io/wfdb/header.h"

#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/text/cells.h"
#include "io/text/decode.h"
#include <cmath>

namespace plethora {
namespace {

namespace fs = std::filesystem;

/// Takes a line apart from the left. Throws std::invalid_argument with what it has that it should not.
class Words {
public:
    explicit Words(std::string_view line) : m_rest(trimmed(line)) {}

    std::string_view next() {
        const std::string_view word = m_rest.substr(0, m_rest.find_first_of(" \t"));
        m_rest = trimmed(m_rest.substr(word.size()));
        return word;
    }
    std::string_view rest() const { return m_rest; }

private:
    std::string_view m_rest;
};

/// Cuts off what follows a mark, and gives it.
std::string_view cutAt(std::string_view& word, char mark) {
    const std::size_t at = word.find(mark);
    const std::string_view tail = at == std::string_view::npos ? "" : word.substr(at + 1);
    word = word.substr(0, at);
    return tail;
}

double number(std::string_view word, double ifAbsent, const std::string& what) {
    const auto value = word.empty() ? ifAbsent : parseNumber(word.substr(word.starts_with('+') ? 1 : 0));
    if (!value)
        throw std::invalid_argument(excerpt(word) + " where " + what + " should be");
    return *value;
}

Index whole(std::string_view word, Index ifAbsent, const std::string& what, double least = 0, double most = 1e15) {
    const double value = number(word, static_cast<double>(ifAbsent), what);
    if (value < least || value > most || value != std::round(value))
        throw std::invalid_argument(excerpt(word) + " where " + what + " should be");
    return static_cast<Index>(value);
}

std::string fileName(std::string_view word) {
    const Path path = toPath(word);
    if (path.has_root_path() || std::ranges::count(path, Path("..")) > 0 ||
        word.find('\0') != std::string_view::npos)
        throw std::invalid_argument(excerpt(word) + ", a file outside the header's folder");
    return std::string(word);
}

WfdbSignal readSignal(Words words) {
    constexpr double most = std::numeric_limits<std::int32_t>::max();
    WfdbSignal signal;
    signal.file = fileName(words.next());
    std::string_view format = words.next();
    signal.offset = whole(cutAt(format, '+'), 0, "a byte offset");
    signal.skew = whole(cutAt(format, ':'), 0, "a skew", 0, most);
    signal.perFrame = std::max<Index>(1, whole(cutAt(format, 'x'), 1, "the samples in a frame", 0, 10000));
    signal.format = static_cast<int>(whole(format, -1, "a format", 0, 999));
    std::string_view gain = words.next();
    if (const std::string_view unit = cutAt(gain, '/'); !unit.empty())
        signal.unit = unit;
    std::string_view baseline = cutAt(gain, '(');
    cutAt(baseline, ')');
    if (const double stated = number(gain, 0, "a gain"); stated != 0)
        signal.gain = stated;
    whole(words.next(), 0, "a resolution");
    const Index zero = whole(words.next(), 0, "an ADC zero", -most - 1, most);
    signal.baseline = number(baseline, static_cast<double>(zero), "a baseline");
    signal.initial = static_cast<std::int32_t>(whole(words.next(), zero, "an initial value", -most - 1, most));
    if (const std::string_view checksum = words.next(); !checksum.empty())
        signal.checksum = whole(checksum, 0, "a checksum", -most, most);
    whole(words.next(), 0, "a block size");
    signal.label = trimmed(words.rest().substr(0, words.rest().find_last_not_of(", ") + 1));
    return signal;
}

/// Gives the numbers of segments and of signals.
std::pair<Index, Index> readRecordLine(Words words, WfdbHeader& header) {
    std::string_view name = words.next();
    const Index segments = whole(cutAt(name, '/'), 0, "a number of segments");
    const Index signals = whole(words.next(), -1, "a number of signals");
    std::string_view rate = words.next();
    cutAt(rate, '/'); // a counter's frequency
    header.frameRateHz = number(rate, header.frameRateHz, "a rate");
    if (!(header.frameRateHz > 0))
        throw std::invalid_argument("a rate that is not above 0");
    header.frames = whole(words.next(), 0, "a number of samples", 0, 1e18);
    header.time = words.next();
    header.date = words.next();
    return {segments, signals};
}

bool names(const Path& header, const Path& signalFile) {
    try {
        return std::ranges::count(readWfdbHeader(header).signals, toText(signalFile.filename()),
                                  &WfdbSignal::file) > 0;
    } catch (const FileError&) {
        return header.stem() == signalFile.stem() && signalFile.extension() == ".dat"; // then its fault is the news
    }
}

} // namespace

WfdbHeader readWfdbHeader(const Path& path) {
    const std::string text = readText(path);
    WfdbHeader header{path};
    Index segments = 0;
    Index signals = -1;
    for (Lines lines(text); const auto line = lines.next();) {
        try {
            if (trimmed(*line).starts_with('#')) {
                header.comments.emplace_back(trimmed(trimmed(*line).substr(1)));
            } else if (trimmed(*line).empty()) {
                continue;
            } else if (signals < 0) {
                std::tie(segments, signals) = readRecordLine(Words(*line), header);
                requireChannels(path, signals);
                requireSamples(path, static_cast<double>(header.frames));
            } else if (Words words(*line); std::ssize(header.segments) < segments) {
                header.segments.push_back({fileName(words.next()), whole(words.next(), -1, "a segment's length")});
            } else if (segments == 0 && std::ssize(header.signals) < signals) {
                header.signals.push_back(readSignal(words));
            }
        } catch (const std::invalid_argument& fault) {
            throw FileError(path,
                            "line " + std::to_string(lines.number()) + " of this WFDB header has " + fault.what());
        }
    }
    if (signals < 0 ||
        (segments > 0 ? std::ssize(header.segments) < segments : std::ssize(header.signals) < signals))
        throw FileError(path, "it is a WFDB header that is cut short");
    return header;
}

std::optional<Path> findWfdbHeader(const Path& path) {
    std::error_code error;
    const std::string ending = lowered(toText(path.extension()));
    if (ending == ".hea")
        return path;
    if (!fs::exists(path, error))
        return fs::exists(Path(path) += ".hea", error) ? std::optional(Path(path) += ".hea") : std::nullopt;
    if (Path beside = Path(path).replace_extension(".hea"); fs::exists(beside, error) && names(beside, path))
        return beside;
    if (ending != ".dat")
        return std::nullopt;
    // A record may have several signal files, each with a longer name than its own.
    for (const auto& entry : fs::directory_iterator(fs::absolute(path).parent_path(), error))
        if (entry.path().extension() == ".hea" && toText(path.stem()).starts_with(toText(entry.path().stem())) &&
            names(entry.path(), path))
            return entry.path();
    return std::nullopt;
}

} // namespace plethora
