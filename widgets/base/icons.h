#pragma once

#include "core/labels/beat.h"

#include <QIcon>

/// The tool bar's icons. Each is drawn when it is shown, in the colours that the program has then.
namespace plethora::theme {

enum class Icon : std::uint8_t {
    Select,
    Artifact,
    Undo,
    Redo,
    ZoomIn,
    ZoomOut,
    TenSeconds,
    Whole,
    Ecg,
    Rate,
    Scalogram,
    Inner,
    Table,
    History,
    Key
};

QIcon toolIcon(Icon icon);
QIcon toolIcon(PointKind kind);

} // namespace plethora::theme
