#include "io/wfdb/signal_file.h"

#include "io/base/byte_file.h"
#include "io/sound/sound_file.h"

#include <map>

namespace plethora {
namespace {

/// `samples` counts are packed into `bytes`; `unpack` gives the one at a place within such a group.
struct Format {
    int bits;
    Index samples;
    Index bytes;
    std::int32_t (*unpack)(const char* group, Index place);
};

template <int Bytes>
std::int32_t plain(const char* group, Index /*place*/) {
    return signExtended(unsignedAt(group, Bytes), 8 * Bytes);
}

template <int Bytes>
std::int32_t offsetBinary(const char* group, Index /*place*/) {
    return static_cast<std::int32_t>(unsignedAt(group, Bytes)) - (1 << (8 * Bytes - 1));
}

std::int32_t bigEndian(const char* group, Index /*place*/) {
    return signExtended(unsignedAt(group, 1) << 8 | unsignedAt(group + 1, 1), 16);
}

std::int32_t format212(const char* group, Index place) {
    const std::uint32_t word = unsignedAt(group, 3);
    return signExtended(place == 0 ? word : (word >> 4 & 0xF00) | word >> 16, 12);
}

std::int32_t format310(const char* group, Index place) {
    const std::uint32_t word = unsignedAt(group, 4);
    return signExtended(place < 2 ? word >> (1 + 16 * place) : (word >> 11 & 0x1F) | (word >> 27) << 5, 10);
}

std::int32_t format311(const char* group, Index place) {
    return signExtended(unsignedAt(group, 4) >> (10 * place), 10);
}

const std::map<int, Format> formats{{8, {32, 1, 1, plain<1>}},          {16, {16, 1, 2, plain<2>}},
                                    {24, {24, 1, 3, plain<3>}},         {32, {32, 1, 4, plain<4>}},
                                    {61, {16, 1, 2, bigEndian}},        {80, {8, 1, 1, offsetBinary<1>}},
                                    {160, {16, 1, 2, offsetBinary<2>}}, {212, {12, 2, 3, format212}},
                                    {310, {10, 3, 4, format310}},       {311, {10, 3, 4, format311}}};

std::int32_t lowestOf(int bits) {
    return static_cast<std::int32_t>(-(Index{1} << (bits - 1)));
}

/// Where one signal's samples stand among those of its file.
struct Interleaving {
    Index perFrame = 1;
    Index before = 0;
    Index frameSamples = 0;

    Index placeOf(Index sample) const { return sample / perFrame * frameSamples + before + sample % perFrame; }
};

WfdbCounts openPacked(const Path& path, const WfdbSignal& signal, Index offset, Interleaving layout) {
    const auto found = formats.find(signal.format);
    if (found == formats.end())
        throw FileError(path, "its header gives the sample format " + std::to_string(signal.format) +
                                  ", which WFDB does not have");
    const Format format = found->second;
    const Index bytes = std::max<Index>(0, ByteFile(path).size() - offset);
    // A last group may be short: 212 and 310 hold one more sample in two bytes, and 311 two in three.
    const Index tail = bytes % format.bytes;
    const Index samples = bytes / format.bytes * format.samples + (format.samples == 1 || tail < 2 ? 0
                                                                   : signal.format == 311          ? tail - 1
                                                                                                   : 1);
    const CountLoader load = [=](Index first, std::span<std::int32_t> out) {
        const ByteFile file(path);
        const Index together = std::max<Index>(1, (1 << 20) / layout.frameSamples * layout.perFrame);
        for (Index done = 0; done < std::ssize(out); done += together) {
            const Index count = std::min(together, std::ssize(out) - done);
            const Index begin = layout.placeOf(first + done) / format.samples * format.bytes;
            const Index end = (layout.placeOf(first + done + count - 1) / format.samples + 1) * format.bytes;
            std::string block = file.read(offset + begin, std::min(end, bytes) - begin);
            block.resize(end - begin);
            for (Index i = done; i < done + count; ++i) {
                const Index place = layout.placeOf(first + i);
                out[i] =
                    format.unpack(&block[place / format.samples * format.bytes - begin], place % format.samples);
            }
        }
    };
    return {samples / layout.frameSamples, load, lowestOf(format.bits)};
}

/// Format 8 holds differences, so no sample can be read without all before it.
CountLoader summed(const WfdbCounts& differences, const WfdbSignal& signal) {
    const SharedSource sums = onFirstUse(differences.frames * signal.perFrame, [differences, signal] {
        std::vector<std::int32_t> steps(differences.frames * signal.perFrame);
        differences.load(0, steps);
        std::vector<double> values(steps.size());
        double sum = signal.initial;
        std::ranges::transform(steps, values.begin(), [&](std::int32_t step) { return sum += step; });
        return values;
    });
    return [sums](Index first, std::span<std::int32_t> out) {
        std::vector<double> values(out.size());
        sums->read(first, values);
        std::ranges::transform(values, out.begin(),
                               [](double value) { return static_cast<std::int32_t>(std::llround(value)); });
    };
}

WfdbCounts openFlac(const Path& path, const WfdbHeader& header, const WfdbSignal& signal, Index offset,
                    Interleaving layout) {
    const SoundFile file(path);
    if (file.channels() * layout.perFrame != layout.frameSamples || file.bits() != signal.format - 500)
        throw FileError(path, "its channels or its bits are not as its header says");
    const auto channel = static_cast<int>(layout.before / layout.perFrame);
    return {
        file.knowsLength() ? std::max<Index>(0, file.length() - offset) / layout.perFrame : header.frames,
        [=](Index first, std::span<std::int32_t> out) { SoundFile(path).readCounts(channel, offset + first, out); },
        lowestOf(file.bits())};
}

} // namespace

WfdbCounts openWfdbSignal(const WfdbHeader& header, std::size_t index) {
    const WfdbSignal& signal = header.signals[index];
    const Path path = header.path.parent_path() / toPath(signal.file);
    Interleaving layout{signal.perFrame};
    Index offset = 0;
    for (std::size_t i = 0; i < header.signals.size(); ++i) {
        const WfdbSignal& other = header.signals[i];
        if (other.file != signal.file)
            continue;
        if (other.format != signal.format)
            throw FileError(header.path, "it gives two sample formats for " + signal.file);
        offset = std::max(offset, other.offset);
        layout.before += i < index ? other.perFrame : 0;
        layout.frameSamples += other.perFrame;
    }
    if (signal.format > 500)
        return openFlac(path, header, signal, offset, layout);
    WfdbCounts counts = openPacked(path, signal, offset, layout);
    if (signal.format == 8)
        counts.load = summed(counts, signal);
    return counts;
}

} // namespace plethora
