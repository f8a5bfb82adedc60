#include "core/signal/envelope.h"
#include "core/text/text.h"
#include "io/edf/edf_file.h"

#include <ostream>

namespace plethora {
namespace {

constexpr int digitalMax = 32767;

std::string padded(std::string text, std::size_t width) {
    std::ranges::replace_if(text, [](char c) { return c < ' ' || c > '~'; }, '_');
    text.resize(width, ' ');
    return text;
}

std::string asciiUnit(const std::string& unit) {
    return unit.starts_with("µ") || unit.starts_with("μ") ? "u" + unit.substr(2) : unit;
}

std::string withoutTrailingZeros(double value, int decimals) {
    std::string text = fixedText(value, decimals);
    if (decimals > 0)
        text.erase(text.find_last_not_of('0') + 1);
    return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

/// The nearest number of eight characters, after `round` has moved it to a whole last digit.
std::string inEightCharacters(double value, double (*round)(double)) {
    for (int decimals = 6; decimals >= 0; --decimals) {
        const double scale = std::pow(10, decimals);
        if (std::string text = withoutTrailingZeros(round(value * scale) / scale, decimals); text.size() <= 8)
            return text;
    }
    return {};
}

struct DataRecord {
    Index samples = 0;
    std::string seconds = "0";
};

/// The header gives the rate only as samples over a duration, so this looks for the pair that comes closest.
DataRecord recordFor(double rateHz) {
    DataRecord best;
    double least = 1;
    const Index first = std::max<Index>(1, std::llround(rateHz));
    for (Index samples = first; samples <= first + 25000 && least > 1e-14; ++samples) {
        std::string seconds = inEightCharacters(static_cast<double>(samples) / rateHz, std::round);
        const double error = std::abs(parseNumber(seconds).value_or(0) * rateHz / static_cast<double>(samples) - 1);
        if (error < least / 2) {
            least = error;
            best = {samples, std::move(seconds)};
        }
    }
    return best;
}

/// As inEightCharacters(), but with an exponent where that comes nearer.
std::string limitText(double value, double (*round)(double)) {
    std::string best = inEightCharacters(value, round);
    const auto errorOf = [value](const std::string& text) {
        return std::abs(parseNumber(text).value_or(1e308) - value);
    };
    for (int digits = 1; digits <= 6 && value != 0; ++digits) {
        const int exponent = static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1 - digits;
        const std::string text =
            fixedText(round(value / std::pow(10, exponent)), 0) + "e" + std::to_string(exponent);
        if (text.size() <= 8 && errorOf(text) < errorOf(best) && (std::abs(value) < 0.01 || std::abs(value) > 9e6))
            best = text;
    }
    return best;
}

/// The physical range as the header will say it.
struct Scale {
    std::string low;
    std::string high;
};

Scale scaleFor(const Channel& signal) {
    Range range;
    signal.scan(signal.whole(), [&](Index, std::span<const double> values) {
        for (const double value : values)
            range.add(value);
    });
    const bool any = range.height() >= 0;
    const double low = any ? range.low : 0;
    const double high = any && range.high > low ? range.high : low + std::max(1.0, std::abs(low));
    return {limitText(low, std::floor), limitText(high, std::ceil)};
}

std::string entryOf(const Annotation& annotation) {
    std::string text = annotation.text;
    std::ranges::replace_if(text, [](char c) { return c >= 0 && c < ' '; }, ' ');
    return "+" + withoutTrailingZeros(annotation.timeS, 7) +
           (annotation.durationS > 0 ? "\x15" + withoutTrailingZeros(annotation.durationS, 7) : "") + "\x14" +
           text + std::string("\x14\0", 2);
}

} // namespace

void writeEdf(std::ostream& out, const Channel* signal, const std::vector<Annotation>& annotations) {
    const DataRecord record = signal ? recordFor(signal->rateHz) : DataRecord();
    const Index records = signal ? (signal->length() + record.samples - 1) / record.samples : 1;
    const double recordS = parseNumber(record.seconds).value_or(0);
    std::vector<Annotation> all = annotations;
    if (signal) // EDF has no code for a missing sample, so other readers need to be told
        for (const SpanSet gaps = findGaps(*signal) | SpanSet({{signal->length(), records * record.samples}});
             const Span gap : gaps.spans())
            all.push_back({signal->seconds(gap.begin), signal->seconds(gap.length()), edfGapText});
    std::ranges::stable_sort(all, {}, &Annotation::timeS);
    std::vector<std::string> entries(records); // each annotation stands in the record in which it starts
    for (Index i = 0; i < records; ++i)
        entries[i] = entryOf({static_cast<double>(i) * recordS});
    for (const Annotation& annotation : all)
        entries[signal ? Span{0, records}.clamp(signal->samples(annotation.timeS) / record.samples) : 0] +=
            entryOf(annotation);
    const std::size_t room = (std::ranges::max(entries, {}, &std::string::size).size() + 2) / 2 * 2;

    const Scale scale = signal ? scaleFor(*signal) : Scale();
    const int count = signal ? 2 : 1;
    out << padded("0", 8) << padded("X X X X", 80) << padded(edfRecordingField, 80) << "01.01.8500.00.00"
        << padded(std::to_string(256 * (count + 1)), 8) << padded("EDF+C", 44) << padded(std::to_string(records), 8)
        << padded(record.seconds, 8) << padded(std::to_string(count), 4);
    const auto field = [&](std::size_t width, const std::string& ofSignal, const std::string& ofAnnotations) {
        out << (signal ? padded(ofSignal, width) : "") << padded(ofAnnotations, width);
    };
    field(16, signal ? signal->name : "", "EDF Annotations");
    field(80, "", "");
    field(8, signal ? asciiUnit(signal->unit) : "", "");
    field(8, scale.low, "-1");
    field(8, scale.high, "1");
    field(8, std::to_string(-digitalMax), "-32768");
    field(8, std::to_string(digitalMax), "32767");
    field(80, "", "");
    field(8, std::to_string(record.samples), std::to_string(room / 2));
    field(32, "", "");

    const double low = parseNumber(scale.low).value_or(0);
    const double step = (parseNumber(scale.high).value_or(0) - low) / (2 * digitalMax);
    for (Index i = 0; i < records; ++i) {
        std::string bytes;
        for (const double value :
             signal ? signal->read({i * record.samples, (i + 1) * record.samples}) : std::vector<double>())
            appendWord(bytes,
                       std::isnan(value)
                           ? edfMissing
                           : std::clamp<long>(std::lround((value - low) / step), 0, 2 * digitalMax) - digitalMax);
        const std::size_t end = bytes.size() + room;
        bytes += entries[i];
        bytes.resize(end);
        out << bytes;
    }
}

} // namespace plethora
