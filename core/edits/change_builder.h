#pragma once

#include "core/edits/change.h"

namespace plethora {

/// Makes one Change of several, each worked out on what the ones before it leave.
class ChangeBuilder {
public:
    explicit ChangeBuilder(const Layer& layer) : m_before(layer.beats), m_layer(layer) {}

    /// As the changes so far leave it.
    const Layer& layer() const { return m_layer; }
    /// Throws as applyChange() does.
    void apply(const Change& change);
    /// What was added and then removed again is left out.
    Change finish(Edit edit) const;

private:
    BeatList m_before;
    Layer m_layer;
    std::vector<Span> m_touched;
    std::map<Record, int> m_counts; ///< +1 for added, -1 for removed
};

} // namespace plethora
