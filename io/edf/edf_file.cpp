#include "io/edf/edf_file.h"

#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/text/cells.h"
#include "io/text/decode.h"

#include <set>

namespace plethora {
namespace {

constexpr Index blockBytes = 256; // of the main header, and of each signal's

/// Hands out a header's fields in turn, and notes the mild defects that it passes over.
class Fields {
public:
    Fields(const Path& path, std::string bytes, std::set<std::string>& defects)
        : m_path(path), m_bytes(std::move(bytes)), m_defects(defects) {}

    std::string text(std::size_t width) {
        std::string field = m_bytes.substr(m_at, width);
        m_at += width;
        if (field.find('\0') != std::string::npos)
            m_defects.insert("fields padded with NUL");
        if (std::ranges::any_of(field, [](char c) { return static_cast<unsigned char>(c) > 127; }))
            m_defects.insert("letters outside ASCII");
        std::ranges::replace(field, '\0', ' ');
        return std::string(trimmed(toUtf8(field)));
    }

    double number(std::size_t width, const std::string& what) {
        if (m_bytes[m_at] == ' ')
            m_defects.insert("numbers aligned to the right");
        const std::string field = text(width);
        if (field.find(',') != std::string::npos)
            m_defects.insert("decimal commas");
        const auto value = cellNumber(field);
        if (!value || !std::isfinite(*value))
            throw FileError(m_path, "it is not a valid EDF file: it has " + excerpt(field) + " where " + what +
                                        " should be");
        return *value;
    }

    Index count(std::size_t width, const std::string& what, Index least) {
        const double value = number(width, what);
        if (value < static_cast<double>(least) || value > 1e8 || value != std::round(value))
            throw FileError(m_path, "it is not a valid EDF file: it gives " + numberText(value) + " as " + what);
        return static_cast<Index>(value);
    }

private:
    const Path& m_path;
    std::string m_bytes;
    std::set<std::string>& m_defects;
    std::size_t m_at = 0;
};

void readSignals(Fields fields, EdfFile& edf, std::set<std::string>& defects) {
    const auto column = [&](const std::string& what) {
        std::vector<double> values(edf.signals.size());
        std::ranges::generate(values, [&] { return fields.number(8, what); });
        return values;
    };
    for (EdfSignal& signal : edf.signals) {
        signal.label = fields.text(16);
        signal.holdsAnnotations = signal.label == "EDF Annotations" || signal.label == "BDF Annotations";
    }
    fields.text(80 * edf.signals.size());
    for (EdfSignal& signal : edf.signals)
        signal.unit = fields.text(8);
    const auto low = column("a physical minimum");
    const auto high = column("a physical maximum");
    const auto digitalLow = column("a digital minimum");
    const auto digitalHigh = column("a digital maximum");
    fields.text(80 * edf.signals.size());
    for (std::size_t i = 0; i < edf.signals.size(); ++i) {
        EdfSignal& signal = edf.signals[i];
        signal.perRecord = fields.count(8, "a number of samples in a record", 0);
        signal.offset = edf.recordBytes;
        edf.recordBytes += signal.perRecord * edf.sampleBytes;
        const double gain = (digitalHigh[i] - digitalLow[i]) / (high[i] - low[i]);
        if (signal.holdsAnnotations)
            continue;
        if (!std::isnormal(gain)) {
            edf.warnings.push_back("The channel " + signal.label +
                                   " has an empty range, so its values are raw counts.");
            signal.unit.clear();
            continue;
        }
        signal.gain = gain;
        signal.baseline = digitalHigh[i] - high[i] * gain;
        if (std::max(digitalHigh[i] + 1, -digitalLow[i]) > 1 << (8 * edf.sampleBytes - 1))
            defects.insert("a digital range wider than its samples, which are read as signed");
    }
}

void countRecords(const ByteFile& file, Index stated, EdfFile& edf) {
    const Index bytes = file.size() - edf.headerBytes;
    const Index whole = bytes / edf.recordBytes;
    edf.records = stated > 0 ? std::min(stated, whole) : whole;
    const Index left = bytes - edf.records * edf.recordBytes;
    for (const EdfSignal& signal : edf.signals)
        requireSamples(file.path(), static_cast<double>(stated) * static_cast<double>(signal.perRecord));
    if (whole == 0)
        throw FileError(file.path(), "it is cut short: its header claims " + counted(stated, "record") +
                                         ", and it holds " + std::to_string(whole));
    if (stated <= 0)
        edf.warnings.push_back("The header does not count its records; the file holds " + std::to_string(whole) +
                               ".");
    if (stated > whole + 1)
        edf.warnings.push_back("The file is cut short: it holds " + std::to_string(whole) + " of the " +
                               counted(stated, "record") + " that its header claims.");
    else if (stated > whole || (stated <= 0 && left > 0))
        edf.warnings.emplace_back("The last record is cut short, and is left out.");
    else if (left > 0)
        edf.warnings.push_back("Left out " + counted(left, "byte") + " after the last record.");
}

/// "+1.5", or that with a duration.
std::optional<Annotation> parseStamp(std::string_view field) {
    const std::size_t split = field.find('\x15');
    if (!field.starts_with('+') && !field.starts_with('-'))
        return std::nullopt;
    const double onset = cellNumber(field.substr(0, split)).value_or(missingValue);
    const auto duration = split == std::string_view::npos ? 0.0 : cellNumber(field.substr(split + 1));
    return std::isfinite(onset) ? std::optional(Annotation{onset, std::max(0.0, duration.value_or(0))})
                                : std::nullopt;
}

/// Gives the time of the first entry, which in a record's first annotation signal is the record's start.
std::optional<double> parseEntries(std::string_view bytes, std::vector<Annotation>& annotations,
                                   Index& unreadable) {
    std::optional<double> first;
    std::optional<Annotation> stamp;
    bool startsEntry = true;
    bool afterEmpty = false;
    while (!bytes.empty()) {
        if (bytes.front() == '\0') {
            bytes.remove_prefix(std::min(bytes.find_first_not_of('\0'), bytes.size()));
            startsEntry = true;
            continue;
        }
        const std::string_view field = bytes.substr(0, bytes.find_first_of(std::string_view("\x14\0", 2)));
        bytes.remove_prefix(field.size());
        bytes.remove_prefix(bytes.starts_with('\x14') ? 1 : 0);
        // Nihon Kohden leaves out the NUL after the empty text of the timekeeping entry.
        if (startsEntry || (afterEmpty && parseStamp(field))) {
            stamp = parseStamp(field);
            unreadable += stamp ? 0 : 1;
            first = first || !stamp ? first : stamp->timeS;
        } else if (stamp && !field.empty()) {
            annotations.push_back({stamp->timeS, stamp->durationS, toUtf8(field)});
        }
        startsEntry = false;
        afterEmpty = field.empty();
    }
    return first;
}

void readAnnotations(const ByteFile& file, EdfFile& edf) {
    Index unreadable = 0;
    bool keepsTime = true;
    for (const EdfSignal& signal : edf.signals) {
        const Index size = signal.perRecord * edf.sampleBytes;
        if (!signal.holdsAnnotations || size == 0)
            continue;
        const Index together = std::max<Index>(1, (1 << 20) / size);
        for (Index first = 0; first < edf.records; first += together) {
            const std::string bytes =
                file.readStrided(edf.headerBytes + first * edf.recordBytes + signal.offset, size, edf.recordBytes,
                                 std::min(together, edf.records - first));
            for (std::size_t at = 0; at < bytes.size(); at += size) {
                const auto start =
                    parseEntries(std::string_view(bytes).substr(at, size), edf.annotations, unreadable);
                if (keepsTime && start)
                    edf.recordStarts.push_back(*start);
            }
        }
        keepsTime = false;
    }
    if (unreadable > 0)
        edf.warnings.push_back("Left out " + counted(unreadable, "annotation") + " with no readable time.");
    const double origin = edf.recordStarts.empty() ? 0 : edf.recordStarts.front();
    for (double& start : edf.recordStarts)
        start -= origin;
    std::erase_if(edf.annotations, [&](const Annotation& a) { return edf.isOurs && a.text == edfGapText; });
    for (Annotation& annotation : edf.annotations)
        annotation.timeS -= origin;
    if (edf.startClockS)
        *edf.startClockS += origin;
    if (std::ssize(edf.recordStarts) == edf.records)
        return;
    if (edf.discontinuous && edf.recordS > 0)
        throw FileError(file.path(), "it is discontinuous, and not every record says when it starts");
    edf.recordStarts.clear();
}

} // namespace

bool hasEdfSignature(std::string_view head) {
    const auto isDigit = [&](std::size_t at) { return head[at] >= '0' && head[at] <= '9'; };
    return head.starts_with("\xFF"
                            "BIOSEMI") ||
           (head.size() >= blockBytes && head.starts_with("0       ") && (isDigit(184) || isDigit(191)) &&
            head.substr(0, blockBytes).find_first_of("\r\n") == std::string_view::npos);
}

EdfFile readEdfFile(const ByteFile& file) {
    const Path& path = file.path();
    std::set<std::string> defects;
    const std::string head = file.read(0, blockBytes);
    EdfFile edf;
    edf.sampleBytes = head.front() == '\xFF' ? 3 : 2;
    Fields fields(path, head.substr(8), defects);
    for (const auto& [name, width] :
         {std::pair{"patient", 80}, {"recording", 80}, {"start_date", 8}, {"start_time", 8}})
        edf.patientFields[name] = fields.text(width);
    edf.isOurs = edf.patientFields["recording"] == edfRecordingField;
    std::string time = edf.patientFields["start_time"];
    if ((time + edf.patientFields["start_date"]).find_first_of(":/-") != std::string::npos)
        defects.insert("a date or time without full stops");
    std::ranges::replace(time, '.', ':');
    edf.startClockS = parseElapsed(time);
    edf.headerBytes = fields.count(8, "the header's size", blockBytes);
    edf.discontinuous = fields.text(44).find("DF+D") == 1;
    const Index stated = fields.count(8, "the number of records", -1);
    edf.recordS = fields.number(8, "the duration of a record");
    const Index count = fields.count(4, "the number of signals", 1);
    if (edf.headerBytes != blockBytes * (count + 1))
        throw FileError(path, "it is not a valid EDF file: a header of " + counted(edf.headerBytes, "byte") +
                                  " cannot describe " + counted(count, "signal"));
    edf.signals.resize(count);
    readSignals({path, file.read(blockBytes, blockBytes * count), defects}, edf, defects);
    requireChannels(path, std::ranges::count(edf.signals, false, &EdfSignal::holdsAnnotations));
    if (edf.recordBytes == 0)
        throw FileError(path, "its records hold no samples");
    if (!defects.empty())
        edf.warnings.push_back(
            "The header departs from the EDF standard: " + joined({defects.begin(), defects.end()}, "; ") + ".");
    countRecords(file, stated, edf);
    readAnnotations(file, edf);
    return edf;
}

} // namespace plethora
