#pragma once

#include "widgets/tools/mouse_tool.h"

#include <QMap>
#include <QStatusBar>
#include <QTimer>

class QLabel;

namespace plethora {

enum class SaveState : std::uint8_t { NoEdits, Saving, Saved, Failed, ReadOnly };

/// The time and value at the cursor, the keys that apply now, the rater, and whether the edits are on disk.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    StatusLine(const Document& document, const Viewport& viewport, const MouseTool& tool, const Editor& editor);

    /// Stands in for the keys until the selection changes, or for a few seconds.
    void say(const QString& message);
    /// `place` completes "Saved", as in "in your data folder"; `path` is for the tooltip.
    void setSaveState(SaveState state, const QString& place, const QString& path);

    /// What the keys that the user has changed are now, by their usual names.
    void setKeyNames(QMap<QString, QString> names);

    /// Shown in the place of the trace's keys, unless it is empty.
    void setFixedHint(const QString& hint);

private:
    QString hint() const;
    void showHint();
    void showPosition();

    const Document& m_document;
    const Viewport& m_viewport;
    const MouseTool& m_tool;
    const Editor& m_editor;
    QLabel* m_position;
    QLabel* m_hint;
    QString m_fixedHint;
    QLabel* m_rater;
    QLabel* m_saved;
    QTimer m_messageTimer;
    QMap<QString, QString> m_keyNames;
};

} // namespace plethora
