// Empatica E4: a CSV file for each sensor, and the ZIP archive of a session.

#include "core/text/text.h"
#include "io/recordings/text_input.h"
#include "io/text/decode.h"
#include "io/text/stamps.h"
#include "io/zip/zip_archive.h"

namespace plethora {
namespace {

std::string_view firstValueOf(const TextInput& in, std::size_t index) {
    const std::string_view line = trimmed(in.line(index));
    return cellNumber(line) && line.find('.') == std::string_view::npos ? line : splitCells(line, ',').front();
}

/// Other loggers write a start and then their samples. Row 2 is a rate if it is written as Empatica writes one, or
/// is unlike the values after it.
bool isRateRow(const TextInput& in, double value) {
    if (in.settings.guesses == Guesses::Earlier || in.settings.rateHz == value ||
        (isOneOf(numberText(value), "1 4 32 64") && firstValueOf(in, 1).find('.') != std::string_view::npos))
        return true;
    double largestStep = 0;
    for (std::size_t row = 3; row < 40; ++row)
        if (const auto a = cellNumber(firstValueOf(in, row)), b = cellNumber(firstValueOf(in, row - 1)); a && b)
            largestStep = std::max(largestStep, std::abs(*a - *b));
    return std::abs(value - cellNumber(firstValueOf(in, 2)).value_or(0)) > 2 * largestStep;
}

std::optional<Recording> readSession(const RecordingFile& file, Progress& progress) {
    const ZipArchive archive(file.path());
    std::vector<std::string> pulses = archive.names();
    std::erase_if(pulses, [](const std::string& name) { return toPath(name).filename() != "BVP.csv"; });
    if (pulses.empty())
        return std::nullopt;
    if (pulses.size() > 1)
        throw FileError(file.path(), "it holds " + std::to_string(pulses.size()) +
                                         " Empatica sessions; unpack it, and open one");
    const std::string folder = pulses.front().substr(0, pulses.front().rfind('/') + 1);
    Recording session;
    for (const std::string sensor : {"BVP", "ACC", "EDA", "TEMP", "HR"}) {
        const std::string name = folder + sensor + ".csv";
        if (std::ranges::count(archive.names(), name) == 0)
            continue;
        const Path member = file.path() / toPath(name);
        try {
            const std::string text = decodedText(archive.read(name));
            const ImportSettings settings{.guesses = Guesses::Earlier}; // row 2 is the rate, whatever it looks like
            auto part = readEmpatica(TextInput(member, text, settings, progress));
            if (!part)
                throw FileError(member, "it does not start with a time and a rate");
            for (Channel& channel : part->channels)
                channel.name = part->channels.size() == 1 ? sensor : sensor + " " + channel.name;
            if (session.channels.empty())
                session.startClockS = part->startClockS;
            const double startS =
                std::remainder(part->startClockS.value_or(0) - session.startClockS.value_or(0), 86400);
            addPart(session, std::move(*part), startS);
        } catch (const FileError& error) {
            if (session.channels.empty())
                throw;
            session.warnings.push_back(sensor + ".csv is left out: " + error.cause() + ".");
        }
    }
    return session;
}

} // namespace

// Row 1 is the start, as Unix time or a date, and row 2 the rate.
std::optional<Recording> readEmpatica(const TextInput& in) {
    const auto start = cellNumber(firstValueOf(in, 0));
    const auto second = cellNumber(firstValueOf(in, 1));
    const bool hasStart =
        (start > 1e9 && start < 4e9) || (firstValueOf(in, 0).size() >= 19 && isStamp(firstValueOf(in, 0)));
    if (hasStart && in.line(0).ends_with("IBI"))
        throw FileError(in.path, "it is Empatica's list of beat intervals, not a recording; open BVP.csv");
    if (!hasStart || !second || !(std::abs(cellNumber(firstValueOf(in, 2)).value_or(0)) < 1e8))
        return std::nullopt;
    Recording recording;
    if (*second >= 1 && *second <= 1024 && isRateRow(in, *second)) {
        Table table = in.tableFrom(2);
        const std::vector<std::string> names = table.columns.size() == 3
                                                   ? std::vector<std::string>{"x", "y", "z"}
                                                   : std::vector<std::string>{*second == 64 ? "BVP" : "1"};
        recording = withRate(std::move(table), *second, names, in.path);
    } else if (in.settings.guessesAsToday() && std::abs(*second) < 1e8) {
        recording = in.read(in.tableFrom(1));
        recording.warnings.push_back("The first line, " + excerpt(in.line(0)) +
                                     ", is taken as the time of the start.");
    } else {
        return std::nullopt;
    }
    recording.startClockS = start ? std::fmod(*start, 86400) : StampReader().read(firstValueOf(in, 0));
    return recording;
}

RecordingFormat empaticaSessionFormat() {
    return {"Empatica's ZIP", ".zip", likelyIfZip, readSession};
}

} // namespace plethora
