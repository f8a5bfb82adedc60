#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/labels/annotations.h"
#include "io/recordings/format.h"
#include "io/wfdb/annotation_file.h"
#include "io/wfdb/signal_file.h"

#include <cstring>
#include <set>

namespace plethora {
namespace {

bool isStored(const WfdbSignal& signal) {
    return signal.file != "~" && signal.format != 0;
}

/// The samples of a signal that lie within `frames`, the first of which is frame `start` of the whole record.
Piece pieceOf(const WfdbSignal& signal, const WfdbCounts& counts, Index frames, Index start) {
    const Index usable = std::clamp<Index>(counts.frames - signal.skew, 0, frames);
    return {{start * signal.perFrame, (start + usable) * signal.perFrame},
            storedCounts(usable * signal.perFrame, signal.gain, signal.baseline,
                         [counts, skip = signal.skew * signal.perFrame](Index first, std::span<std::int32_t> out) {
                             counts.load(skip + first, out);
                             std::ranges::replace(out, counts.invalid, missingCount);
                         })};
}

std::string checksumFault(const WfdbSignal& signal, const WfdbCounts& counts, Index frames) {
    std::uint32_t sum = 0;
    std::vector<std::int32_t> block;
    for (Index first = 0; first < frames * signal.perFrame; first += std::ssize(block)) {
        block.resize(std::min<Index>(1 << 18, frames * signal.perFrame - first));
        counts.load(first, block);
        for (const std::int32_t count : block)
            sum += static_cast<std::uint32_t>(count);
    }
    return (sum - signal.checksum.value_or(0)) % 65536 == 0
               ? ""
               : "The samples of " + signal.label + " do not match the checksum in the header.";
}

void addChannel(Recording& recording, const WfdbHeader& header, const WfdbSignal& signal, Index frames,
                std::vector<Piece> pieces) {
    requireSamples(header.path, static_cast<double>(frames) * static_cast<double>(signal.perFrame));
    recording.channels.push_back(
        {signal.label.empty() ? std::to_string(recording.channels.size() + 1) : signal.label, signal.unit,
         header.frameRateHz * static_cast<double>(signal.perFrame),
         pieced(frames * signal.perFrame, std::move(pieces))});
}

void readWhole(const WfdbHeader& header, Recording& recording) {
    std::map<std::size_t, WfdbCounts> stored;
    std::optional<FileError> fault;
    Index held = 0;
    for (std::size_t i = 0; i < header.signals.size(); ++i) {
        try {
            if (isStored(header.signals[i]))
                held = std::max(held, stored.emplace(i, openWfdbSignal(header, i)).first->second.frames);
        } catch (const FileError& error) {
            fault = error;
            recording.warnings.push_back("The channel " + header.signals[i].label + " is missing: " + error.what());
        }
        recording.companions.push_back(toText(header.path.parent_path() / toPath(header.signals[i].file)));
    }
    if (held == 0)
        throw FileError(header.path, fault ? "its signal file cannot be read (" +
                                                 std::string(fault->what(), std::strlen(fault->what()) - 1) + ")"
                                           : "it has no samples");
    const Index frames = header.frames > 0 ? std::min(header.frames, held) : held;
    for (std::size_t i = 0; i < header.signals.size(); ++i) {
        const WfdbSignal& signal = header.signals[i];
        const auto counts = stored.find(i);
        addChannel(recording, header, signal, frames,
                   counts == stored.end() ? std::vector<Piece>()
                                          : std::vector{pieceOf(signal, counts->second, frames, 0)});
        if (counts == stored.end())
            continue;
        const std::string cut = signal.file + " is cut short: it holds " + std::to_string(counts->second.frames) +
                                " of the " + counted(header.frames, "frame") + " that the header claims.";
        if (counts->second.frames < header.frames && std::ranges::count(recording.warnings, cut) == 0)
            recording.warnings.push_back(cut);
        // Many writers leave the checksum at 0.
        if (counts->second.frames >= header.frames && header.frames > 0 && signal.skew == 0 &&
            signal.checksum.value_or(0) != 0)
            recording.checks[i] = [signal, all = counts->second, frames] {
                return checksumFault(signal, all, frames);
            };
    }
}

/// Which channel of the record a segment's signal is: by its place, or under a layout by its label.
std::optional<std::size_t> channelOf(const WfdbHeader& segment, std::size_t index,
                                     const std::vector<WfdbSignal>& layout, bool byLabel) {
    const std::string& label = segment.signals[index].label;
    auto namesakes = std::ranges::count(std::span(segment.signals).first(index), label, &WfdbSignal::label);
    for (std::size_t i = 0; i < layout.size(); ++i)
        if (byLabel ? layout[i].label == label && namesakes-- == 0 : i == index)
            return i;
    return std::nullopt;
}

void readSegments(const WfdbHeader& header, Recording& recording) {
    const bool hasLayout = header.segments.front().frames == 0;
    std::vector<WfdbSignal> layout;
    std::vector<std::vector<Piece>> pieces;
    std::vector<std::string> faults;
    Index start = 0;
    for (const auto& [name, frames] : header.segments) {
        requireSamples(header.path, static_cast<double>(start + frames));
        try {
            const WfdbHeader segment =
                name == "~" ? WfdbHeader() : readWfdbHeader(header.path.parent_path() / toPath(name + ".hea"));
            layout = layout.empty() ? segment.signals : layout;
            pieces.resize(layout.size());
            for (std::size_t i = 0; i < segment.signals.size() && frames > 0; ++i) {
                const WfdbSignal& signal = segment.signals[i];
                const auto channel = channelOf(segment, i, layout, hasLayout);
                if (!channel || !isStored(signal))
                    continue;
                if (signal.perFrame != layout[*channel].perFrame ||
                    std::abs(segment.frameRateHz / header.frameRateHz - 1) > 1e-6)
                    throw FileError(segment.path, "its rate is not the record's");
                const WfdbCounts counts = openWfdbSignal(segment, i);
                pieces[*channel].push_back(pieceOf(signal, counts, frames, start));
                recording.companions.push_back(toText(segment.path.parent_path() / toPath(signal.file)));
                if (counts.frames < frames && i + 1 == segment.signals.size())
                    throw FileError(toPath(signal.file), "it is cut short");
            }
        } catch (const FileError& error) {
            if (frames == 0)
                throw;
            faults.emplace_back(error.what());
        }
        start += frames;
    }
    if (!faults.empty())
        recording.warnings.push_back("Samples are missing in " + counted(std::ssize(faults), "segment") +
                                     "; the first is " + faults.front());
    if (layout.empty())
        throw FileError(header.path, "none of its segments can be read");
    for (std::size_t i = 0; i < layout.size(); ++i)
        addChannel(recording, header, layout[i], start, std::move(pieces[i]));
}

/// The reference annotations, each on the channel that it names.
void readReferenceLabels(const WfdbHeader& header, Recording& recording) {
    const Path path = Path(header.path).replace_extension(".atr");
    if (std::error_code error; !std::filesystem::exists(path, error))
        return;
    try {
        const WfdbAnnotations file = readWfdbAnnotations(path);
        const auto channelOf = [&](const WfdbAnnotation& a) -> std::size_t {
            return a.channel < std::ssize(recording.channels) ? a.channel : 0;
        };
        std::set<std::size_t> named;
        std::ranges::transform(file.all, std::inserter(named, named.end()), channelOf);
        for (const std::size_t index : named) {
            std::vector<WfdbAnnotation> annotations;
            std::ranges::copy_if(file.all, std::back_inserter(annotations), [&](const WfdbAnnotation& a) {
                return a.isOfAllSignals() || channelOf(a) == index;
            });
            const Channel& channel = recording.channels[index];
            recording.labels[index] =
                finish(rawLabelsOf(interpret(annotations, file.ticksPerSecond.value_or(header.frameRateHz), "peak",
                                             static_cast<int>(index)),
                                   channel),
                       toText(path.filename()), channel, recording.warnings);
            recording.labels[index].name = suppliedLayerName;
        }
    } catch (const FileError& error) {
        recording.warnings.push_back(std::string("The labels are left out: ") + error.what());
    }
}

Recording readWfdb(const Path& headerPath) {
    const WfdbHeader header = readWfdbHeader(headerPath);
    Recording recording;
    recording.companions = {toText(headerPath)};
    recording.frameRateHz = header.frameRateHz;
    recording.startClockS = header.time.find(':') == std::string::npos ? std::nullopt : parseElapsed(header.time);
    recording.patientFields = {
        {"start_time", header.time}, {"start_date", header.date}, {"comments", joined(header.comments, "\n")}};
    if (header.segments.empty())
        readWhole(header, recording);
    else
        readSegments(header, recording);
    readReferenceLabels(header, recording);
    return recording;
}

} // namespace

RecordingFormat wfdbFormat() {
    const auto recognise = [](const RecordingFile& file) {
        return !file.settings().plain && findWfdbHeader(file.path()) ? Confidence::Certain : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress&) -> std::optional<Recording> {
        const auto header = findWfdbHeader(file.path());
        return header ? std::optional(readWfdb(*header)) : std::nullopt;
    };
    return {"WFDB (with its .hea file beside it)", ".hea", recognise, read};
}

} // namespace plethora
