#include "widgets/dialogs/keys_dialog.h"

#include "widgets/base/theme.h"

#include <QAction>
#include <QDialogButtonBox>
#include <QMenu>
#include <QMenuBar>
#include <QScreen>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace plethora {
namespace {

QString row(const QString& left, const QString& right) {
    return "<tr><td align='right' style='white-space:nowrap'><b>" + left + "</b>&nbsp;&nbsp;</td><td>" +
           right.toHtmlEscaped() + "</td></tr>";
}

QString section(const QString& title, const QString& rows) {
    return rows.isEmpty() ? "" : "<tr><td></td><td><br><big><b>" + title + "</b></big></td></tr>" + rows;
}

QString keyRows(const QMenu& menu) {
    QString rows;
    for (const QAction* action : menu.actions()) {
        if (action->menu())
            rows += keyRows(*action->menu());
        else if (!action->shortcut().isEmpty())
            rows += row(action->shortcut().toString(QKeySequence::NativeText).toHtmlEscaped(), action->iconText());
    }
    return rows;
}

QString fixedRows(std::initializer_list<std::pair<const char*, const char*>> inputs) {
    QString rows;
    for (const auto& [input, effect] : inputs)
        rows += row(input, effect);
    return rows;
}

QString mouseRows() {
    return fixedRows({{"Wheel", "Pan (or two fingers)"},
                      {"Ctrl+wheel", "Zoom (or pinch)"},
                      {"Click", "Select a point or an interval"},
                      {"Double-click", "Add a peak; on a label, relabel"},
                      {"Drag", "Move a point, an edge or a label; elsewhere, select a span"},
                      {"Shift", "Place or move without snapping"}});
}

QString galleryRows() {
    return fixedRows({{"Return", "Confirm the page"},
                      {"Arrows", "Go to another tile"},
                      {"Space", "Flip its answer (or a right click)"},
                      {"A", "Set it aside"},
                      {"U", "Cannot tell"},
                      {"T", "Open it on the trace; Esc comes back"},
                      {", . P", "Choose a wave; add or remove its beat (or a click)"},
                      {"1 to 6", "Decide a dispute as that candidate has it"}});
}

QString legendRows(QTextDocument& document, const QPalette& palette) {
    QString rows;
    int count = 0;
    const auto add = [&](PointKind kind, PointState state, const QString& meaning,
                         Origin origin = Origin::Algorithm) {
        const QString name = QString("mark:%1").arg(++count);
        document.addResource(
            QTextDocument::ImageResource, name,
            theme::markerIcon({kind, state, origin, theme::layerColour(0, palette)}, palette).pixmap(20, 20));
        rows += row("<img width='18' height='18' src='" + name + "'>", meaning);
    };
    for (const PointKind kind : pointKinds)
        add(kind, PointState::Observed, proseName(kind));
    add(PointKind::Notch, PointState::Inferred, QObject::tr("hollow: inferred"));
    add(PointKind::Notch, PointState::Uncertain, QObject::tr("uncertain"));
    add(PointKind::Notch, PointState::Absent, QObject::tr("struck through: absent"));
    add(PointKind::Peak, PointState::Observed, QObject::tr("ringed: edited, not copied"), Origin::Rater);
    add(PointKind::Notch, PointState::Observed, QObject::tr("broken ring: carried from a shape"), Origin::Carried);
    return rows + row("+ ×", QObject::tr("in a lane: that layer has an extra point, or lacks one")) +
           row(QObject::tr("short tick"), QObject::tr("in a lane: a beat of low confidence")) +
           row(QObject::tr("yellow band"),
               QObject::tr("an artifact: time that is set aside, or proposed for that")) +
           row(QObject::tr("green bar"), QObject::tr("time that the rater has checked")) +
           row(QObject::tr("colour"), QObject::tr("the layer, as in the Layers panel"));
}

} // namespace

void showKeyToMarks(QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Key to the marks"));
    auto* text = new QTextBrowser;
    text->setHtml("<table>" + legendRows(*text->document(), parent->palette()) + "</table>");
    (new QVBoxLayout(dialog))->addWidget(text);
    dialog->resize(QSize(66, 48) * parent->fontMetrics().horizontalAdvance("0"));
    dialog->open();
}

KeysDialog::KeysDialog(const QMenuBar& menus, QWidget* parent) : QDialog(parent) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Keys, mouse and marks"));
    auto* text = new QTextBrowser;
    std::vector<QString> sections;
    for (const QAction* entry : menus.actions())
        sections.push_back(section(entry->iconText(), keyRows(*entry->menu())));
    sections.push_back(section(tr("Mouse"), mouseRows()));
    sections.push_back(section(tr("In the gallery"), galleryRows()));
    sections.push_back(section(tr("Marks"), legendRows(*text->document(), palette())));

    // Longest first, each into the shortest column, keeps the columns about even.
    std::array<QString, 3> columns;
    const auto lines = [](const QString& html) { return html.count("<tr>"); };
    std::ranges::stable_sort(sections, std::greater(), lines);
    for (const QString& part : sections)
        *std::ranges::min_element(columns, {}, lines) += part;
    QString html = "<table width='100%'><tr>";
    for (const QString& column : columns)
        html += "<td width='33%'><table cellspacing='0'>" + column + "</table></td>";
    text->setHtml(html + "</tr></table>");

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(text);
    layout->addWidget(buttons);
    resize(QSize(1220, 700).boundedTo(screen()->availableSize() * 0.94));
}

} // namespace plethora
