#include "widgets/panels/layers_panel.h"

#include "core/detect/registry.h"
#include "core/review/wording.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QRadioButton>
#include <QScrollArea>
#include <QStyle>
#include <QTimer>
#include <QToolButton>

namespace plethora {
namespace {

/// Lays out the cells of a row, or of the heading, in the same columns.
void layOut(QWidget* row, QWidget* name, QWidget* result, QWidget* lane, QWidget* overlay, QWidget* rate) {
    const int digit = row->fontMetrics().horizontalAdvance("0");
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    layout->addWidget(name, 1);
    for (const auto& [cell, digits] : {std::pair{result, 8}, {lane, 4}, {overlay, 4}, {rate, 4}}) {
        auto* holder = new QWidget;
        auto* inner = new QHBoxLayout(holder);
        inner->setContentsMargins({});
        inner->addWidget(cell, 0, cell == result ? Qt::Alignment() : Qt::AlignHCenter);
        holder->setFixedWidth(digits * digit + 1);
        layout->addWidget(holder);
    }
}

std::string tipFor(const LayerEntry& entry) {
    std::string tip = describe(entry.layer().source);
    if (entry.algorithm)
        tip += "\n" + entry.algorithm->summary;
    return entry.ready() && entry.givesBeats() ? tip + "\nBeats: " + std::to_string(entry.layer().beats.size())
                                               : tip;
}

QString groupOf(const LayerEntry& entry) {
    if (!entry.algorithm)
        return QObject::tr("People and files");
    const std::string& id = entry.algorithm->id;
    if (entry.algorithm->program || entry.layer().name != id)
        return QObject::tr("Your own");
    if (id == defaultLayerName() || id == qualityLayerName)
        return QObject::tr("Default");
    return entry.readsEcg()     ? QObject::tr("From the ECG")
           : entry.givesBeats() ? QObject::tr("Published beats")
                                : QObject::tr("Rates");
}

} // namespace

class LayerRow : public QWidget {
public:
    LayerRow(Document& document, AnalysisRunner& runner, std::string name) : m_name(std::move(name)) {
        setObjectName("layer " + qt(m_name));
        m_active->setText(menuText(m_name));
        m_lane->setObjectName("lane");
        m_lane->setToolTip(tr("Show as a lane of ticks, while another layer is on the trace"));
        m_overlay->setObjectName("overlay");
        m_overlay->setToolTip(tr("Lay its points over those of the layer on the trace"));
        m_rate->setObjectName("rate");
        m_rate->setToolTip(tr("Show its rate. The layer on the trace always has its rate shown"));
        m_progress->setRange(0, 100);
        m_active->setIconSize({12, 12});
        m_progress->setTextVisible(false);
        m_progress->setFixedHeight(8);
        m_button->setAutoRaise(true);
        m_button->setFixedSize(18, 18);
        auto* result = new QWidget;
        auto* cells = new QHBoxLayout(result);
        cells->setContentsMargins({});
        cells->setSpacing(2);
        for (QWidget* cell : std::initializer_list<QWidget*>{m_progress, m_score, m_button})
            cells->addWidget(cell);
        auto* names = new QWidget;
        auto* both = new QHBoxLayout(names);
        both->setContentsMargins({});
        both->setSpacing(4);
        both->addWidget(m_active);
        both->addWidget(m_title, 1);
        m_title->setForegroundRole(QPalette::PlaceholderText);
        layOut(this, names, result, m_lane, m_overlay, m_rate);
        for (QWidget* control : std::initializer_list<QWidget*>{m_active, m_button, m_lane, m_overlay, m_rate}) {
            control->setFocusPolicy(Qt::TabFocus); // a click leaves the keys with the trace
            control->setAccessibleName(qt(m_name) + " " + control->toolTip());
        }

        m_active->setAutoExclusive(false);
        connect(m_active, &QRadioButton::clicked, this, [this, &document] {
            m_active->setChecked(true);
            document.setActive(m_name);
        });
        for (QCheckBox* box : {m_lane, m_overlay, m_rate})
            connect(box, &QCheckBox::clicked, this, [this, &document] {
                document.setShown(m_name, {m_lane->isChecked(), m_overlay->isChecked(), m_rate->isChecked()});
            });
        connect(m_button, &QToolButton::clicked, this,
                [this, &runner] { m_progress->isHidden() ? runner.rerun(m_name) : runner.cancel(m_name); });
    }

    const std::string& name() const { return m_name; }

    void refresh(const Document& document, const AnalysisRunner& runner, const AgreementModel& agreement) {
        const LayerEntry& entry = *document.find(m_name);
        const bool isActive = &entry == &document.active();
        m_active->setChecked(isActive);
        const bool isChanged = runner.isChanged(m_name);
        m_active->setText(menuText(m_name));
        m_title->setText(isChanged ? tr("(changed)") : entry.algorithm ? qt(entry.algorithm->title) : "");
        m_title->setForegroundRole(isChanged ? QPalette::Link : QPalette::PlaceholderText);
        m_active->setToolTip(tipText(tipFor(entry)));
        if (const QColor colour = theme::layerColour(entry.colour, palette()); colour != m_colour)
            m_active->setIcon(theme::swatchIcon(m_colour = colour));
        for (const auto& [box, checked] : {std::pair{m_lane, entry.shown.inLane},
                                           {m_overlay, entry.shown.overlaid},
                                           {m_rate, entry.shown.inRate}}) {
            box->setChecked(checked || (isActive && box == m_rate));
            box->setEnabled(!isActive);
            box->setVisible(entry.givesBeats() || box == m_rate);
        }

        const bool working = entry.status == LayerStatus::Waiting || entry.status == LayerStatus::Running;
        m_progress->parentWidget()->parentWidget()->setVisible(entry.givesBeats() ||
                                                               !entry.ready()); // room for a long name
        m_progress->setVisible(working);
        m_progress->setValue(qRound(100 * runner.fraction(m_name)));
        m_button->setVisible(!entry.ready());
        m_button->setText(working ? "✕" : "↻");
        m_button->setToolTip(working ? tr("Cancel this run") : tr("Run it again"));
        m_score->setVisible(!working);
        const Agreement* versus = agreement.between(agreement.reference(), m_name);
        m_score->setText(entry.status == LayerStatus::Failed      ? tr("failed")
                         : entry.status == LayerStatus::Cancelled ? tr("stopped")
                         : m_name == agreement.reference()        ? tr("reference")
                         : versus                                 ? percentText(versus->counts.f1())
                                                                  : "");
        m_score->setToolTip(tipText(entry.error.empty() ? "F1 against " + agreement.reference() : entry.error));
    }

private:
    std::string m_name;
    QColor m_colour;
    QRadioButton* m_active = new QRadioButton;
    QLabel* m_title = new ElidedLabel;
    QProgressBar* m_progress = new QProgressBar;
    QLabel* m_score = plainLabel({}, Qt::AlignRight);
    QToolButton* m_button = new QToolButton;
    QCheckBox* m_lane = new QCheckBox;
    QCheckBox* m_overlay = new QCheckBox;
    QCheckBox* m_rate = new QCheckBox;
};

LayersPanel::LayersPanel(Document& document, AnalysisRunner& runner, AgreementModel& agreement, QAction* startLayer)
    : m_document(document), m_runner(runner), m_agreement(agreement), m_list(new QVBoxLayout),
      m_about(plainLabel()) {
    m_about->setWordWrap(true);
    m_about->setMinimumHeight(2 * fontMetrics().height());
    auto* heading = new QWidget;
    layOut(heading, plainLabel(tr("On the trace")), plainLabel(tr("F1"), Qt::AlignRight), plainLabel(tr("Lane")),
           plainLabel(tr("Over")), plainLabel(tr("Rate")));
    heading->setForegroundRole(QPalette::PlaceholderText);
    auto* rows = new QWidget;
    auto* column = new QVBoxLayout(rows);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(heading);
    column->addLayout(m_list);
    column->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setWidget(rows);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);

    m_start = panelButton("start", startLayer->text().remove('&'),
                          tr("Only your own layer can be edited. It starts empty, or as a copy of any other."));
    connect(m_start, &QPushButton::clicked, startLayer, &QAction::trigger);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 0, 2, 2);
    layout->addWidget(scroller, 1);
    layout->addWidget(m_about);
    layout->addWidget(m_start);

    connect(&document, &Document::activeChanged, this, &LayersPanel::refresh);
    connect(&document, &Document::listChanged, this, &LayersPanel::rebuild);
    connect(&document, &Document::appearanceChanged, this, &LayersPanel::refresh);
    connect(&runner, &AnalysisRunner::progressed, this, &LayersPanel::refreshSoon);
    connect(&agreement, &AgreementModel::changed, this, &LayersPanel::refreshSoon);
    rebuild();
}

void LayersPanel::rebuild() {
    while (const std::unique_ptr<QLayoutItem> item{m_list->takeAt(0)})
        delete item->widget();
    m_rows.clear();
    QStringList groups;
    for (const LayerEntry& entry : m_document.entries())
        groups << groupOf(entry);
    groups.removeDuplicates();
    if (const qsizetype own = groups.indexOf(tr("Your own")); own > 0)
        groups.move(own, 0);
    QFont bold = font();
    bold.setBold(true);
    for (const QString& group : std::as_const(groups)) {
        QLabel* heading = plainLabel(group);
        heading->setFont(bold);
        heading->setContentsMargins(0, 3, 0, 0);
        m_list->addWidget(heading);
        for (const LayerEntry& entry : m_document.entries()) {
            if (groupOf(entry) != group)
                continue;
            LayerRow* row = m_rows.emplace_back(new LayerRow(m_document, m_runner, entry.layer().name));
            row->setContextMenuPolicy(Qt::CustomContextMenu);
            connect(row, &QWidget::customContextMenuRequested, this,
                    [this, row](QPoint at) { showMenu(row->name(), row->mapToGlobal(at)); });
            m_list->addWidget(row);
        }
    }
    // New rows would come last of all the window's controls.
    QWidget* before = m_start;
    for (QWidget* control : m_list->parentWidget()->findChildren<QWidget*>())
        if (qobject_cast<QAbstractButton*>(control))
            setTabOrder(std::exchange(before, control), control);
    setTabOrder(before, m_start);
    refresh();
}

void LayersPanel::showMenu(const std::string& name, QPoint at) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Put on the &trace"), this, [this, name] { m_document.setActive(name); });
    menu->addAction(tr("&Score it against the reference"), this, [this, name] { m_agreement.setTest(name); });
    menu->addAction(tr("Make it the &reference"), this, [this, name] {
        m_agreement.choose(name, m_agreement.test() == name ? m_agreement.reference() : m_agreement.test());
    });
    if (m_runner.runOf(name))
        menu->addAction(tr("Run it &again"), this, [this, name] { m_runner.rerun(name); });
    menu->popup(at);
}

void LayersPanel::refreshSoon() {
    if (!std::exchange(m_isDue, true))
        QTimer::singleShot(0, this, &LayersPanel::refresh);
}

void LayersPanel::refresh() {
    m_isDue = false;
    const LayerEntry& active = m_document.active();
    m_about->setText(qt(active.layer().name + ": " +
                        (active.algorithm ? active.algorithm->summary : describe(active.layer().source))));
    for (LayerRow* row : m_rows)
        if (m_document.find(row->name()))
            row->refresh(m_document, m_runner, m_agreement);
}

} // namespace plethora
