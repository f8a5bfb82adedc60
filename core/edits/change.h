#pragma once

#include "core/edits/edit.h"
#include "core/labels/layer.h"

#include <stdexcept>

namespace plethora {

/// One gesture's effect on a layer, as the values before and after. Every edit has this form, so undo, the
/// log and the review file need to know no other.
struct Change {
    Edit edit;
    std::vector<Beat> removedBeats; ///< in time order, as are the added ones
    std::vector<Beat> addedBeats;
    std::vector<Record> removedRecords;
    std::vector<Record> addedRecords;

    /// Whether it leaves the layer as it was.
    bool empty() const;
    Change inverse() const { return {edit, addedBeats, removedBeats, addedRecords, removedRecords}; }
    /// The samples from the first to the last that it touches.
    Span extent() const;

    bool operator==(const Change& other) const;
};

/// An edit that the rules forbid. The message is a sentence for the rater.
struct EditRefused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Throws std::invalid_argument, with the layer unchanged, where what is to be removed is not there or the
/// result would be out of order.
void applyChange(Layer& layer, const Change& change);

/// One change that also does what `other` does to records.
Change withRecordsOf(Change change, const Change& other);

/// The change that turns the beats `before` into those `after`, leaving out the ones that both have.
Change beatChange(Edit edit, const std::vector<Beat>& before, const std::vector<Beat>& after);

} // namespace plethora
