#pragma once

#include "core/labels/beat.h"

#include <memory>

namespace plethora {

/// Well-formed beats in time order, each ending before the next one starts.
///
/// The beats lie in shared blocks that never change. So a copy is cheap and safe to hand to a worker, and an
/// edit costs one block, however long the recording.
class BeatList {
public:
    BeatList() = default;
    /// Throws std::invalid_argument where the beats break the rule above.
    explicit BeatList(const std::vector<Beat>& beats) { replace({}, beats); }

    Index size() const { return m_blocks.empty() ? 0 : m_blocks.back().end; }
    bool empty() const { return m_blocks.empty(); }
    /// Logarithmic. The reference lasts until the next replace().
    const Beat& operator[](Index index) const;

    /// The index of the first beat whose anchor is at or after the position; size() where there is none.
    Index lowerBound(Index position) const;
    /// The indices of the beats whose anchors lie in the span.
    Span indicesIn(Span span) const { return {lowerBound(span.begin), lowerBound(span.end)}; }
    /// The indices of the beats whose extents overlap the span.
    Span indicesTouching(Span span) const;

    std::vector<Beat> slice(Span indices) const;
    std::vector<Beat> all() const { return slice({0, size()}); }
    /// Where the points of one kind are placed, ascending.
    std::vector<Index> positions(PointKind kind) const;
    /// Whether any beat has such a point, placed or absent.
    bool marks(PointKind kind) const;

    /// Puts `beats` in the place of those at `indices`. Throws std::invalid_argument, with nothing changed,
    /// where the result would break the rule above.
    void replace(Span indices, const std::vector<Beat>& beats);

    friend bool operator==(const BeatList& a, const BeatList& b) { return a.all() == b.all(); }

private:
    struct Block {
        std::shared_ptr<const std::vector<Beat>> beats;
        Index end = 0; ///< the index after its last beat

        Index begin() const { return end - std::ssize(*beats); }
    };
    std::vector<Block>::const_iterator blockOf(Index index) const;

    std::vector<Block> m_blocks;
};

} // namespace plethora
