#pragma once

#include "core/text/values.h"

#include <array>

namespace plethora {

/// What a rater did. The comments name the values that go with a code.
enum class EditCode : std::uint8_t {
    Described, ///< text: the sentence that formats 1 and 2 stored
    StartEmpty,
    StartCopy, ///< layer
    StartAgreement,
    HideOthers,
    ShowOthers,
    BringIn,     ///< file
    AddPoint,    ///< point
    MovePoint,   ///< point
    DeletePoint, ///< point
    UnmarkPoint, ///< point
    MarkPoint,   ///< point, state
    DeleteBeat,
    DeleteBeats, ///< count
    TakeBeats,   ///< count, layer
    SnapPeaks,   ///< count
    Carry,       ///< count, and notch or diastolic or both, each with its time in seconds on the archetype
    Fix,         ///< fix, its kind
    AddArtifact,
    MoveArtifact,
    ResizeArtifact,
    RelabelArtifact,
    SplitArtifact,
    RemoveArtifact,
    AcceptArtifact,
    RejectArtifact,
    SetAside, ///< count, strictness
    MarkChecked,
    MarkUnchecked,
    AddNote,
    ChangeNote,
    RemoveNote,
    SpotCheck,   ///< verdict
    Decide,      ///< the fields of the Decision
    ConfirmPage, ///< page, its kind; count, of tiles; as_preselected, how many of them were left so
    Revert,      ///< time_utc of the entry, and its edit under "of"
    RemoveLayer,
    RestoreLayer,
};
template <>
struct EnumNames<EditCode> {
    static constexpr std::array values{"described",        "start-empty",     "start-copy",
                                       "start-agreement",  "hide-others",     "show-others",
                                       "bring-in",         "add-point",       "move-point",
                                       "delete-point",     "unmark-point",    "mark-point",
                                       "delete-beat",      "delete-beats",    "take-beats",
                                       "snap-peaks",       "carry",           "fix",
                                       "add-artifact",     "move-artifact",   "resize-artifact",
                                       "relabel-artifact", "split-artifact",  "remove-artifact",
                                       "accept-artifact",  "reject-artifact", "set-aside",
                                       "mark-checked",     "mark-unchecked",  "add-note",
                                       "change-note",      "remove-note",     "spot-check",
                                       "decide",           "confirm-page",    "revert",
                                       "remove-layer",     "restore-layer"};
};

/// The name of a gesture, as the log holds it. core/review/wording.h makes its sentence.
struct Edit {
    EditCode code = EditCode::Described;
    Values values;

    friend bool operator==(const Edit&, const Edit&) = default;
};

/// The code, under the name "code", with the values.
inline Values valuesOf(const Edit& edit) {
    Values values = edit.values;
    values["code"] = nameOf(edit.code);
    return values;
}

/// Throws std::invalid_argument.
inline Edit editFrom(Values values) {
    const auto code = enumIn<EditCode>(values, "code");
    values.erase("code");
    return {code, std::move(values)};
}

} // namespace plethora
