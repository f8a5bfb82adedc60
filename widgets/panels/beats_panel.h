#pragma once

#include "widgets/tools/navigator.h"

class QWidget;

namespace plethora {

/// The active layer as a table of beats with their measures. It follows the selection, and a click goes to a beat.
QWidget* makeBeatsPanel(const Document& document, Navigator& navigator);

} // namespace plethora
