#include "widgets/panels/status_line.h"

#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"

namespace plethora {
namespace {

void setBold(QLabel* label, bool bold) {
    QFont font = label->font();
    font.setBold(bold);
    label->setFont(font);
}

QString describePoint(const Beat& beat, PointKind kind) {
    const Point point = beat[kind];
    QString text = QString("%1, %2").arg(proseName(kind), nameOf(point.state()));
    text[0] = text[0].toUpper();
    if (point.origin() == Origin::Rater)
        return text + QObject::tr(", edited");
    if (point.origin() == Origin::Assisted)
        return text + QObject::tr(", placed with help");
    if (point.origin() == Origin::Carried)
        return text + QObject::tr(", carried");
    return beat.confidence < 0 ? text : text + QObject::tr(", confidence %1").arg(beat.confidence, 0, 'f', 2);
}

} // namespace

StatusLine::StatusLine(const Document& document, const Viewport& viewport, const MouseTool& tool,
                       const Editor& editor)
    : m_document(document), m_viewport(viewport), m_tool(tool), m_editor(editor), m_position(new ElidedLabel),
      m_hint(new ElidedLabel), m_rater(plainLabel()), m_saved(plainLabel({}, Qt::AlignRight)) {
    setSizeGripEnabled(false);
    setContentsMargins(6, 0, 8, 0);
    m_position->setObjectName("position");
    m_position->setToolTip(tr("At the cursor: time, sample number and value"));
    const Channel& signal = document.signal();
    // With any freedom left, each new text would lay the whole window out again.
    m_position->setFixedSize(fontMetrics().horizontalAdvance(
                                 qt("000:00:00.000   #" + std::to_string(signal.length()) + "   -0.000000   ")),
                             fontMetrics().height() + 2);

    m_position->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_hint->setObjectName("hint");
    m_saved->setObjectName("saved");
    m_saved->setMinimumWidth(fontMetrics().horizontalAdvance(tr("No edits yet")) + 12);
    m_rater->setMaximumWidth(180);
    m_rater->setContentsMargins(12, 0, 18, 0);
    addPermanentWidget(m_position);
    addPermanentWidget(m_hint, 1);
    addPermanentWidget(m_rater);
    addPermanentWidget(m_saved);

    m_messageTimer.setSingleShot(true);
    m_messageTimer.setInterval(6000);
    connect(&m_messageTimer, &QTimer::timeout, this, &StatusLine::showHint);
    connect(&document, &Document::selectionChanged, this, &StatusLine::showHint);
    connect(&document, &Document::activeChanged, this, &StatusLine::showHint);
    connect(&document, &Document::highlightChanged, this, &StatusLine::showHint);
    connect(&tool, &MouseTool::modeChanged, this, &StatusLine::showHint);
    connect(&editor, &Editor::labelChanged, this, &StatusLine::showHint);
    connect(&viewport, &Viewport::cursorMoved, this, &StatusLine::showPosition);
    connect(&viewport, &Viewport::cursorMoved, this, [this] {
        if (!m_messageTimer.isActive() || m_editor.proposal())
            showHint();
    });
    showHint();
    showPosition();
}

void StatusLine::say(const QString& message) {
    m_hint->setText(message);
    m_hint->setToolTip(tipText(message.toStdString()));
    setBold(m_hint, true);
    m_messageTimer.start();
}

void StatusLine::setSaveState(SaveState state, const QString& place, const QString& path) {
    const std::array texts{tr("No edits yet"), tr("Saving…"), (tr("Saved") + " " + place).trimmed(),
                           tr("NOT SAVED"), tr("Read-only")};
    m_saved->setText(texts.at(static_cast<std::size_t>(state)));
    m_saved->setToolTip(tipText("Each edit is stored as you make it, in\n" + path.toStdString()));
    setBold(m_saved, state == SaveState::Failed);
    QPalette colours = palette();
    if (state == SaveState::Failed)
        colours.setColor(QPalette::WindowText, theme::alertColour(colours));
    m_saved->setPalette(colours);
}

void StatusLine::setFixedHint(const QString& hint) {
    m_fixedHint = hint;
    showHint();
}

QString StatusLine::hint() const {
    if (!m_fixedHint.isEmpty())
        return m_fixedHint;
    const Layer& layer = m_document.active().layer();
    const auto* ref = m_document.selected<PointRef>();
    const QString point = ref ? describePoint(layer.beats[ref->beat], ref->kind) + ":   " : "";
    if (const auto& highlight = m_document.highlight(); highlight && m_document.selectionExtent().empty() &&
                                                        m_document.isOwn(layer) &&
                                                        highlight->span.overlaps(m_viewport.span()))
        return qt(highlight->keys);
    if (!m_document.isOwn(layer))
        return point +
               tr("← → beats  ·  Space next page  ·  Ctrl+D review  ·  F next doubt  ·  M %1  ·  F1 all keys")
                   .arg(m_document.ownLayer() ? tr("your layer") : tr("start your layer"));
    if (ref && layer.beats[ref->beat][ref->kind].placed())
        return point + tr(", . nudge  ·  Del delete%1  ·  X absent  ·  U uncertain  ·  ← → beats  ·  ↑ ↓ points")
                           .arg(ref->kind == PointKind::Peak ? tr(" beat") : "");
    if (ref)
        return point + tr("%1 places it at the cursor  ·  X absent  ·  ← → beats  ·  ↑ ↓ points")
                           .arg(QChar(nameOf(ref->kind)[0]).toUpper());
    const QString length =
        QString::number(m_document.signal().seconds(m_document.selectionExtent().length()), 'f', 2);
    if (m_document.selected<Artifact>())
        return tr("Artifact, %1 s:   drag it or its edges  ·  L label  ·  S split at the cursor  ·  Del remove")
            .arg(length);
    if (m_document.selected<Span>())
        return tr("Span, %1 s:   A mark as %2  ·  L other label  ·  Del delete its beats  ·  T take beats from a "
                  "layer")
            .arg(length, qt(m_editor.label()));
    if (const Artifact* proposal = m_editor.proposal(); proposal && m_tool.mode() == MouseTool::Mode::Select)
        return tr("Proposed at %1: %2?   Y accept  ·  R reject  ·  Q next proposal  ·  F1 all keys")
            .arg(m_viewport.timeText(proposal->span.begin, 1), qt(proposal->label));
    if (const auto kind = m_tool.addedKind())
        return tr("Click to place the %1; with Shift it does not snap  ·  Esc back to selecting")
            .arg(proseName(*kind));
    if (m_tool.mode() == MouseTool::Mode::Artifact)
        return tr("Drag to mark %1  ·  L other label  ·  Esc back to selecting").arg(qt(m_editor.label()));
    return tr("O P N D place a point at the cursor  ·  F next doubt  ·  Return checked, next page  ·  Q proposed "
              "artifacts  ·  "
              "F1 all keys");
}

void StatusLine::setKeyNames(QMap<QString, QString> names) {
    m_keyNames = std::move(names);
    showHint();
}

void StatusLine::showHint() {
    m_messageTimer.stop();
    setBold(m_hint, false);
    // A key stands at the start of its part of the hint, or after other keys.
    QStringList words = hint().split(' ');
    for (qsizetype i = 0; i < words.size(); ++i)
        if (i == 0 || words[i - 1].size() <= 1 || m_keyNames.values().contains(words[i - 1]))
            words[i] = m_keyNames.value(words[i], words[i]);
    m_hint->setText(words.join(' '));
    m_hint->setToolTip({});
    m_rater->setText((m_document.isBlind() ? tr("Blind: ") : "") + qt(m_document.rater()));
}

void StatusLine::showPosition() {
    const Channel& signal = m_document.signal();
    const Index cursor = m_viewport.cursor();
    const double value = signal.at(cursor);
    m_position->setText(
        QString("%1   #%2   %3")
            .arg(m_viewport.timeText(cursor, 3))
            .arg(cursor)
            .arg(std::isnan(value) ? tr("missing") : QString::number(value, 'g', std::abs(value) < 1 ? 5 : 7)));
}

} // namespace plethora
