#include "core/signal/sources.h"
#include "core/text/text.h"
#include "io/arrays/arrays.h"
#include "io/base/limits.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/format.h"
#include "io/recordings/readers.h"
#include "io/text/stamps.h"

#include <set>

namespace plethora {
namespace {

/// A shorter array is a setting or a list, and not a signal.
constexpr Index fewestSamples = 32;
/// Where a file holds more than this, only the channels in use are read, and so no time column is looked for.
constexpr Index mostValuesAtOnce = 64'000'000;

std::string folderOf(const std::string& name) {
    return name.substr(0, name.rfind('/') + 1);
}

bool isRate(const StoredArray& array) {
    return array.isScalar() &&
           isOneOf(joined(wordsOf(array.lastName()), ""),
                   "fs sr srate samplerate samplingrate samplingfrequency samplefrequency sfreq ratehz fshz "
                   "samplingratehz sampleratehz");
}

/// That which stands nearest: on the array itself, beside it, above it, or else the one rate in the file.
double rateFor(const std::string& name, const Arrays& arrays) {
    std::set<double> all;
    const StoredArray* nearest = nullptr;
    for (const StoredArray& array : arrays) {
        if (!isRate(array))
            continue;
        if (array.name.find('@') == std::string::npos && std::isfinite(array.vector(0).front()))
            all.insert(array.vector(0).front());
        if ((name + "/").starts_with(folderOf(array.name)) &&
            (!nearest || folderOf(array.name).size() >= folderOf(nearest->name).size()))
            nearest = &array;
    }
    return nearest ? nearest->vector(0).front() : all.size() == 1 ? *all.begin() : 0;
}

/// OpenSignals keeps summaries and switches beside its signals, and our own export its beats.
void dropNonSignals(Arrays& arrays) {
    const auto has = [&](std::string_view ending) {
        return std::ranges::any_of(arrays, [&](const StoredArray& array) { return array.name.ends_with(ending); });
    };
    const bool isOpenSignals = has("/raw/nSeq");
    const bool isOurs = has("peak_state") && has("index_base");
    std::erase_if(arrays, [&](const StoredArray& array) {
        return !array.isScalar() && ((isOpenSignals && array.name.find("/raw/channel_") == std::string::npos) ||
                                     (isOurs && array.name != "ppg"));
    });
}

/// Texts are time stamps, or may name each row's sensor.
Column columnOfTexts(const StoredArray& array) {
    Column stamps{{array.name, "", ColumnType::Stamp}};
    Column texts{{array.name, "", ColumnType::Text}};
    StampReader reader;
    for (const std::string& text : array.texts) {
        if (const auto stamp = reader.read(text))
            stamps.values.push_back(*stamp);
        texts.addText(text);
    }
    return stamps.values.size() == array.texts.size() ? stamps : texts;
}

std::string nameOf(const StoredArray& array, Index index, bool isAlone) {
    return array.count() == 1 ? array.name : isAlone ? "" : array.name + " " + std::to_string(index + 1);
}

Recording readTogether(const std::vector<const StoredArray*>& arrays, bool isAlone, const Path& path,
                       const ImportSettings& settings) {
    Table table;
    for (const StoredArray* array : arrays) {
        if (!array->read)
            if (Column column = columnOfTexts(*array);
                column.type == ColumnType::Stamp || settings.guessesAsToday())
                table.columns.push_back(std::move(column));
        for (Index k = 0; array->read && k < array->count(); ++k)
            table.columns.push_back({{nameOf(*array, k, isAlone)}, array->vector(k)});
    }
    return recordingFromTable(std::move(table), path, settings);
}

SharedSource samplesLater(const StoredArray& array, Index index) {
    if (array.readPart)
        return byWindow(array.length(),
                        [=](Span part) { return array.readPart(index, array.columns > array.rows, part); });
    return onFirstUse(array.length(), [=] { return array.vector(index); });
}

/// A picture or a table of results may lie beside the signals. Returns the names of those that were left out.
std::vector<std::string> dropWideMatrices(Arrays& arrays) {
    const auto isSignal = [](const StoredArray& array) { return array.read && array.length() >= fewestSamples; };
    const auto widthOf = [&](const StoredArray& array) { return isSignal(array) ? array.count() : 0; };
    std::vector<std::string> names;
    while (std::ranges::count_if(arrays, isSignal) > 1) {
        const auto widest = std::ranges::max_element(arrays, {}, widthOf);
        Index channels = 0;
        for (const StoredArray& array : arrays)
            channels += widthOf(array);
        if (channels <= mostChannels || widest->count() < fewestSamples)
            break;
        names.push_back(widest->name);
        arrays.erase(widest);
    }
    return names;
}

Recording readLater(const std::vector<const StoredArray*>& arrays, bool isAlone) {
    Recording recording;
    for (const StoredArray* array : arrays)
        for (Index k = 0; array->read && k < array->count(); ++k)
            recording.channels.push_back(
                {nameOf(*array, k, isAlone).empty() ? std::to_string(k + 1) : nameOf(*array, k, isAlone), "", 0,
                 samplesLater(*array, k)});
    return recording;
}

} // namespace

Recording recordingFromArrays(Arrays arrays, const Path& path, const ImportSettings& settings) {
    dropNonSignals(arrays);
    std::erase_if(arrays,
                  [&](const StoredArray& array) { return array.isBehindReference && !settings.guessesAsToday(); });
    const std::vector<std::string> tooWide = dropWideMatrices(arrays);
    std::map<std::pair<Index, std::string>, std::vector<const StoredArray*>> groups; // the longest first
    Index matrices = 0;
    Index channels = 0;
    Index values = 0;
    for (const StoredArray& array : arrays) {
        if (array.length() < fewestSamples || array.count() == 0 ||
            (settings.plain && (!array.read || !folderOf(array.name).empty())))
            continue;
        groups[{-array.length(), folderOf(array.name)}].push_back(&array);
        requireChannels(path, channels += array.count());
        matrices += array.read ? 1 : 0;
        values += array.length() * array.count();
    }
    Recording recording;
    std::optional<FileError> fault;
    for (const auto& [key, group] : groups) {
        try {
            Recording part = values > mostValuesAtOnce && !settings.plain
                                 ? readLater(group, matrices == 1)
                                 : readTogether(group, matrices == 1, path, settings);
            for (Channel& channel : part.channels) {
                const auto isOwner = [&](const StoredArray* a) {
                    return channel.name == a->name || channel.name.starts_with(a->name + " ");
                };
                const auto owner = std::ranges::find_if(group, isOwner);
                if (const double stated = rateFor((owner == group.end() ? group.front() : *owner)->name, arrays);
                    stated != 0 && part.timings.empty())
                    channel.rateHz = part.resampling.empty() ? stated : channel.rateHz;
            }
            if (groups.size() == 1) {
                recording = std::move(part);
                continue;
            }
            if (recording.channels.empty()) {
                recording.columns = part.columns;
                recording.timeColumn = part.timeColumn;
                recording.startClockS = part.startClockS;
            }
            addPart(recording, std::move(part), 0);
        } catch (const FileError& error) {
            if (!fault && recording.channels.empty())
                recording.warnings.push_back("The arrays beside " + group.front()->name +
                                             " are left out: " + error.cause() + ".");
            fault = fault ? fault : error;
        }
    }
    if (recording.channels.empty())
        throw fault ? *fault : FileError(path, "it has no numeric array long enough to be a signal");
    if (!tooWide.empty())
        recording.warnings.push_back("Left out " + joined(tooWide) +
                                     ", with too many rows and columns to be channels.");
    recording.restsOnGuesses = true;
    return recording;
}

RecordingFormat arrayFormat() {
    const auto recognise = [](const RecordingFile& file) {
        const std::string& head = file.head();
        return hdf5::hasSignature(head) || hasNpySignature(head) || hasMatSignature(head) ||
                       hasZipSignature(head) || hdf5::hasUserBlock(file.path())
                   ? Confidence::Possible
                   : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress&) -> std::optional<Recording> {
        auto arrays = readArrays(file.path(), file.head());
        if (!arrays)
            return std::nullopt;
        return recordingFromArrays(std::move(*arrays), file.path(), file.settings());
    };
    return {"MAT, HDF5, NumPy", ".mat .h5 .hdf5 .npy .npz", recognise, read};
}

} // namespace plethora
