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

/// The physical range as the header will say it. Values too small or too large for that get a power of ten.
struct Scale {
    std::string low;
    std::string high;
    int exponent = 0;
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
    const double size = std::max(std::abs(low), std::abs(high));
    const int exponent = size < 0.01 || size > 9e6 ? static_cast<int>(std::floor(std::log10(size))) - 3 : 0;
    const double unit = std::pow(10, exponent);
    return {inEightCharacters(low / unit, std::floor), inEightCharacters(high / unit, std::ceil), exponent};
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
    std::vector<std::string> entries(annotations.size());
    std::ranges::transform(annotations, entries.begin(), entryOf);
    std::size_t total = 0;
    std::size_t longest = 0;
    for (const std::string& entry : entries) {
        total += entry.size();
        longest = std::max(longest, entry.size());
    }
    // An entry may stand in any record. With this much room, each record takes at least its share.
    constexpr std::size_t timekeepingBytes = 24;
    const std::size_t room = (timekeepingBytes + total / records + longest + 2) / 2 * 2;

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
    field(8, (scale.exponent != 0 ? "e" + std::to_string(scale.exponent) + " " : "") + (signal ? signal->unit : ""),
          "");
    field(8, scale.low, "-1");
    field(8, scale.high, "1");
    field(8, std::to_string(-digitalMax), "-32768");
    field(8, std::to_string(digitalMax), "32767");
    field(80, "", "");
    field(8, std::to_string(record.samples), std::to_string(room / 2));
    field(32, "", "");

    const double unit = std::pow(10, scale.exponent);
    const double low = parseNumber(scale.low).value_or(0) * unit;
    const double step = (parseNumber(scale.high).value_or(0) * unit - low) / (2 * digitalMax);
    auto next = entries.begin();
    for (Index i = 0; i < records; ++i) {
        std::string bytes;
        for (const double value :
             signal ? signal->read({i * record.samples, (i + 1) * record.samples}) : std::vector<double>())
            appendWord(bytes, std::isnan(value) ? edfMissing : std::lround((value - low) / step) - digitalMax);
        const std::size_t end = bytes.size() + room;
        bytes += entryOf({static_cast<double>(i) * parseNumber(record.seconds).value_or(0)});
        for (; next != entries.end() && bytes.size() + next->size() <= end; ++next)
            bytes += *next;
        bytes.resize(end);
        out << bytes;
    }
}

} // namespace plethora
