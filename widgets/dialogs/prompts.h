#pragma once

#include <QWidget>

#include <functional>

/// Small questions. None runs an event loop of its own: `done` is called later, unless the user cancels.
namespace plethora {

using TextCallback = std::function<void(const QString&)>;

void askText(QWidget* parent, const QString& title, const QString& question, const QString& initial,
             const TextCallback& done);
void askFileToOpen(QWidget* parent, const QString& title, const QString& folder, const QString& filters,
                   const TextCallback& done);
void askFolder(QWidget* parent, const QString& title, const QString& start, const TextCallback& done);
/// The suggested path's ending is added to a name that has none.
void askFileToSave(QWidget* parent, const QString& title, const QString& suggested, const QString& filters,
                   const TextCallback& done);

} // namespace plethora
