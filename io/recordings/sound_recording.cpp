#include "core/signal/sources.h"
#include "core/text/text.h"
#include "io/base/byte_file.h"
#include "io/base/limits.h"
#include "io/recordings/format.h"
#include "io/sound/sound_file.h"

namespace plethora {

namespace {

/// Whether the data chunk of a WAV file claims more than the file holds. A recorder that was never stopped leaves
/// the greatest size there.
bool isCutShort(const Path& path) {
    const ByteFile file(path);
    for (Index at = 12; file.read(0, 4) == "RIFF" && at + 8 <= file.size();) {
        const std::string chunk = file.read(at, 8);
        const Index size = unsignedAt(&chunk[4], 4);
        at += 8 + size;
        if (chunk.starts_with("data"))
            return at > file.size();
        at += size % 2;
    }
    return false;
}

Recording readSound(const Path& path) {
    const SoundFile file(path);
    requireChannels(path, file.channels());
    requireSamples(path, static_cast<double>(file.length()));
    Recording recording;
    if (isCutShort(path))
        recording.warnings.push_back("The file is cut short, after " + std::to_string(file.length()) + " samples.");
    const Index length = file.length();
    for (int channel = 0; channel < file.channels(); ++channel) {
        const auto counts = [=](Index first, std::span<std::int32_t> out) {
            SoundFile(path).readCounts(channel, first, out);
        };
        const auto values = [=] {
            std::vector<double> all(length);
            SoundFile(path).readValues(channel, 0, all);
            return all;
        };
        recording.channels.push_back({std::to_string(channel + 1), "", static_cast<double>(file.rateHz()),
                                      file.bits() > 0 && file.bits() < 32 ? storedCounts(length, 1, 0, counts)
                                                                          : onFirstUse(length, values)});
    }
    recording.firstIsLikeliest = true;
    return recording;
}

} // namespace

RecordingFormat soundFormat() {
    const auto recognise = [](const RecordingFile& file) {
        return isOneOf(file.head().substr(0, 4), "RIFF RIFX RF64 fLaC") ? Confidence::Likely : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress&) -> std::optional<Recording> {
        return readSound(file.path());
    };
    return {"WAV, FLAC", ".wav .flac", recognise, read};
}

} // namespace plethora
