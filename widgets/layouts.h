#pragma once

#include <QVariantMap>

namespace plethora {

class Workbench;

/// Which panes and panels a workbench shows.
enum class Layout : std::uint8_t { Usual, Labelling, Comparing, Auditing };

void applyLayout(Workbench& bench, Layout layout);

/// What the user has made of it, to be given to the next workbench. A pane that this recording lacks keeps its
/// state from `earlier`.
QVariantMap layoutOf(const Workbench& bench, QVariantMap earlier);
void restoreLayout(Workbench& bench, const QVariantMap& layout);

} // namespace plethora
