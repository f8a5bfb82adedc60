#include "core/labels/beat_list.h"

#include "core/base/system.h"

#include <stdexcept>
#include <string>

namespace plethora {
namespace {

constexpr Index blockLength = 512;

void requireOrder(const std::vector<Beat>& beats) {
    Index free = 0;
    for (const Beat& beat : beats) {
        const Span extent = beat.extent();
        if (!beat.wellFormed() || extent.begin < free)
            throw std::invalid_argument("the points around sample " + std::to_string(beat.anchor()) +
                                        " are out of order");
        free = extent.end;
    }
}

} // namespace

std::vector<BeatList::Block>::const_iterator BeatList::blockOf(Index index) const {
    return std::ranges::upper_bound(m_blocks, index, {}, &Block::end);
}

const Beat& BeatList::operator[](Index index) const {
    const auto block = blockOf(index);
    if (index < 0 || block == m_blocks.end())
        throw std::out_of_range("no beat has the index " + std::to_string(index));
    return (*block->beats)[index - block->begin()];
}

Index BeatList::lowerBound(Index position) const {
    const auto block =
        std::ranges::lower_bound(m_blocks, position, {}, [](const Block& b) { return b.beats->back().anchor(); });
    if (block == m_blocks.end())
        return size();
    return block->begin() +
           (std::ranges::lower_bound(*block->beats, position, {}, &Beat::anchor) - block->beats->begin());
}

Span BeatList::indicesTouching(Span span) const {
    Span indices = indicesIn(span);
    if (indices.begin > 0 && (*this)[indices.begin - 1].extent().overlaps(span))
        --indices.begin;
    if (indices.end < size() && (*this)[indices.end].extent().overlaps(span))
        ++indices.end;
    return indices;
}

std::vector<Beat> BeatList::slice(Span indices) const {
    indices = indices.clippedTo({0, size()});
    std::vector<Beat> beats;
    reserveLarge(beats, indices.length());
    for (auto block = blockOf(indices.begin); std::ssize(beats) < indices.length(); ++block) {
        const Span part = indices.clippedTo({block->begin(), block->end}).shifted(-block->begin());
        beats.insert(beats.end(), block->beats->begin() + part.begin, block->beats->begin() + part.end);
    }
    return beats;
}

std::vector<Index> BeatList::positions(PointKind kind) const {
    std::vector<Index> result;
    reserveLarge(result, size());
    for (const Block& block : m_blocks)
        for (const Beat& beat : *block.beats)
            if (beat[kind].placed())
                result.push_back(beat[kind].position());
    return result;
}

bool BeatList::marks(PointKind kind) const {
    return std::ranges::any_of(m_blocks, [kind](const Block& block) {
        return std::ranges::any_of(*block.beats, [kind](const Beat& beat) { return beat[kind].marked(); });
    });
}

void BeatList::replace(Span indices, const std::vector<Beat>& beats) {
    // The blocks that are rebuilt take in a neighbour on each side, so the order is checked across the seams.
    const auto first = blockOf(std::max<Index>(indices.begin - 1, 0));
    const auto last = indices.end < size() ? blockOf(indices.end) + 1 : m_blocks.end();
    std::vector<Beat> withNeighbours;
    if (!empty()) {
        withNeighbours = slice({first->begin(), indices.begin});
        withNeighbours.insert(withNeighbours.end(), beats.begin(), beats.end());
        std::ranges::copy(slice({indices.end, (last - 1)->end}), std::back_inserter(withNeighbours));
    }
    const std::vector<Beat>& merged = empty() ? beats : withNeighbours;
    requireOrder(merged);

    std::vector<Block> rebuilt;
    const Index count = std::ssize(merged);
    const Index parts = (count + blockLength - 1) / blockLength;
    for (Index part = 0; part < parts; ++part)
        rebuilt.push_back({std::make_shared<const std::vector<Beat>>(merged.begin() + count * part / parts,
                                                                     merged.begin() + count * (part + 1) / parts)});
    m_blocks.insert(m_blocks.erase(first, last), rebuilt.begin(), rebuilt.end());
    Index end = 0;
    for (Block& block : m_blocks)
        block.end = end += std::ssize(*block.beats);
}

} // namespace plethora
