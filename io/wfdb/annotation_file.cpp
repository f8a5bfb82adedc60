#include "io/wfdb/annotation_file.h"

#include "core/text/text.h"
#include "io/base/byte_file.h"
#include "io/text/decode.h"

#include <deque>
#include <ostream>

namespace plethora {
namespace {

enum Code : std::uint8_t {
    Normal = 1,
    Noise = 14,
    Comment = 22,
    FibrillationOn = 32,
    FibrillationOff = 33,
    WaveOn = 39,
    WaveOff = 40,
    Skip = 59,
    Num = 60,
    Sub = 61,
    Chn = 62,
    Aux = 63
};

constexpr std::string_view mnemonics = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";
constexpr std::string_view beatMnemonics = "NLRaVFJASEj/QB?enfr";
constexpr std::string_view resolutionNote = "## time resolution:";
constexpr int stepBits = 10;
constexpr int longestStep = (1 << stepBits) - 1;
/// Tells our intervals from wave boundaries, and our notes at time 0 from those that describe the file.
constexpr int ourSubtype = 9;

void put(std::string& bytes, int code, Index value) {
    appendWord(bytes, static_cast<std::uint32_t>(code << stepBits | value));
}

void putAnnotation(std::string& bytes, const WfdbAnnotation& annotation, const WfdbAnnotation& before) {
    Index step = annotation.tick - before.tick;
    while (step > longestStep) {
        const Index skip = std::min<Index>(step, std::numeric_limits<std::int32_t>::max());
        put(bytes, Skip, 0);
        appendWord(bytes, static_cast<std::uint32_t>(skip >> 16));
        appendWord(bytes, static_cast<std::uint32_t>(skip));
        step -= skip;
    }
    put(bytes, annotation.code, step);
    if (annotation.subtype != 0)
        put(bytes, Sub, annotation.subtype);
    if (annotation.channel != before.channel)
        put(bytes, Chn, annotation.channel);
    if (const std::string_view aux = shortened(annotation.aux, 255); !aux.empty()) {
        put(bytes, Aux, std::ssize(aux));
        bytes.append(aux).append(aux.size() % 2, '\0');
    }
}

void takeDescription(WfdbAnnotations& file) {
    const auto describes = [](const WfdbAnnotation& a) {
        return a.tick == 0 && a.code == Comment && a.subtype == 0;
    };
    for (const WfdbAnnotation& annotation : file.all)
        if (describes(annotation) && annotation.aux.starts_with(resolutionNote))
            if (const auto rate = parseNumber(trimmed(annotation.aux.substr(resolutionNote.size()))); rate > 0)
                file.ticksPerSecond = rate;
    file.isOurs =
        file.ticksPerSecond && std::ranges::all_of(file.all, [&](const WfdbAnnotation& a) {
            return a.subtype == ourSubtype || describes(a) || (a.code == Normal && a.subtype == 0 && a.aux.empty());
        });
    std::erase_if(file.all, [&](const WfdbAnnotation& a) { return a.code == 0 || describes(a); });
}

/// Of the first four signals, each has a bit for noisy and one, four higher, for unreadable.
bool isNoisy(int subtype, std::optional<int> signal) {
    return signal && *signal < 4 ? (subtype & (0x11 << *signal)) != 0 : subtype != 0;
}

} // namespace

bool WfdbAnnotation::isOfAllSignals() const {
    return code == Noise || code == FibrillationOn || code == FibrillationOff;
}

WfdbAnnotations readWfdbAnnotations(const Path& path) {
    const std::string bytes = readBytes(path);
    std::size_t at = 0;
    const auto take = [&](std::size_t count) {
        if (count > bytes.size() - at)
            throw FileError(path,
                            "it is no label file of a known kind, or a WFDB annotation file that is cut short");
        at += count;
        return &bytes[at - count];
    };
    WfdbAnnotations file;
    WfdbAnnotation last;
    for (std::uint32_t word = 0; (word = unsignedAt(take(2), 2)) != 0;) {
        const auto code = static_cast<int>(word >> stepBits);
        const auto value = static_cast<int>(word & longestStep);
        WfdbAnnotation& current = file.all.empty() ? last : file.all.back();
        if (code == Skip) {
            const char* halves = take(4);
            last.tick += static_cast<std::int32_t>(unsignedAt(halves, 2) << 16 | unsignedAt(halves + 2, 2));
        } else if (code == Sub) {
            current.subtype = signExtended(value, 8);
        } else if (code == Chn) {
            current.channel = last.channel = value & 0xFF;
        } else if (code == Aux) {
            const std::string_view text(take(value + value % 2), value);
            current.aux = toUtf8(text.substr(0, text.find('\0')));
        } else if (code != Num) {
            last.tick += value;
            file.all.push_back({last.tick, code, 0, last.channel});
        }
    }
    if (bytes.find_first_not_of('\0', at) != std::string::npos)
        throw FileError(path, "it is no label file of a known kind");
    takeDescription(file);
    return file;
}

std::vector<Annotation> interpret(const std::vector<WfdbAnnotation>& stored, double ticksPerSecond,
                                  const std::string& beatText, std::optional<int> signal) {
    std::vector<Annotation> annotations;
    std::map<std::string, std::deque<std::size_t>> unclosed;
    const auto close = [&](const std::string& text, double timeS) {
        if (std::deque<std::size_t>& open = unclosed[text]; !open.empty()) {
            annotations[open.front()].durationS = timeS - annotations[open.front()].timeS;
            open.pop_front();
        }
    };
    const std::string noise = "artifact: noise";
    const std::string fibrillation = std::string("artifact: ") + fibrillationLabel;
    for (const auto& [tick, code, subtype, channel, aux] : stored) {
        const double timeS = static_cast<double>(tick) / ticksPerSecond;
        const char mnemonic = code < std::ssize(mnemonics) ? mnemonics[code] : ' ';
        const bool isOurs = subtype == ourSubtype && !aux.empty();
        const std::string& state = code == Noise ? noise : isOurs ? aux : fibrillation;
        if ((code == WaveOff && isOurs) || code == FibrillationOff ||
            (code == Noise && !isNoisy(subtype, signal))) {
            close(state, timeS);
        } else if ((code == WaveOn && isOurs) || code == FibrillationOn || code == Noise) {
            if (code != WaveOn && !unclosed[state].empty())
                continue;
            annotations.push_back({timeS, Annotation::toTheEnd, state});
            unclosed[annotations.back().text].push_back(annotations.size() - 1);
        } else if (isOurs || (code == Comment && !aux.empty())) {
            annotations.push_back({timeS, 0, aux});
        } else if (beatMnemonics.find(mnemonic) != std::string_view::npos) {
            annotations.push_back({timeS, 0, beatText});
        } else {
            const std::string name = mnemonic == ' ' ? "code " + std::to_string(code) : std::string(1, mnemonic);
            annotations.push_back(
                {timeS, 0, std::string("note: ").append(name).append(aux.empty() ? "" : " ").append(aux)});
        }
    }
    return annotations;
}

void writeWfdbAnnotations(std::ostream& out, const std::vector<Annotation>& annotations, double rateHz,
                          int channel) {
    channel = channel < 255 ? channel : 0;
    std::vector<WfdbAnnotation> all{{0, Comment, 0, 0, std::string(resolutionNote) + " " + numberText(rateHz)}};
    for (const auto& [timeS, durationS, text] : annotations) {
        const Index tick = std::llround(timeS * rateHz);
        const bool isPeak = text.starts_with("peak") && text.find("absent") == std::string::npos;
        if (durationS > 0) {
            all.push_back({tick, WaveOn, ourSubtype, channel, text});
            all.push_back({std::llround((timeS + durationS) * rateHz), WaveOff, ourSubtype, channel, text});
        } else if (text == "peak") {
            all.push_back({tick, Normal, 0, channel});
        } else {
            all.push_back({tick, isPeak ? Normal : Comment, ourSubtype, channel, text});
        }
    }
    std::ranges::stable_sort(all, {}, &WfdbAnnotation::tick);
    std::string bytes;
    for (std::size_t i = 0; i < all.size(); ++i)
        putAnnotation(bytes, all[i], i > 0 ? all[i - 1] : WfdbAnnotation());
    put(bytes, 0, 0);
    out << bytes;
}

} // namespace plethora
