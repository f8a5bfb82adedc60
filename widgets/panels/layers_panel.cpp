#include "widgets/panels/layers_panel.h"

#include "core/review/wording.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QProgressBar>
#include <QPushButton>
#include <QRadioButton>
#include <QScrollArea>
#include <QStyle>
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

} // namespace

class LayerRow : public QWidget {
public:
    LayerRow(Document& document, AnalysisRunner& runner, std::string name) : m_name(std::move(name)) {
        setObjectName("layer " + qt(m_name));
        m_active->setText(menuText(m_name));
        m_lane->setObjectName("lane");
        m_lane->setToolTip(tr("Show as a lane of ticks"));
        m_overlay->setObjectName("overlay");
        m_overlay->setToolTip(tr("Lay over the trace"));
        m_rate->setObjectName("rate");
        m_rate->setToolTip(tr("Show its rate"));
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
        layOut(this, m_active, result, m_lane, m_overlay, m_rate);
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
        m_active->setText(menuText(m_name) + (isChanged ? tr(" (changed)") : ""));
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
        m_button->setToolTip(working ? tr("Cancel") : tr("Run again"));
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
    QProgressBar* m_progress = new QProgressBar;
    QLabel* m_score = plainLabel({}, Qt::AlignRight);
    QToolButton* m_button = new QToolButton;
    QCheckBox* m_lane = new QCheckBox;
    QCheckBox* m_overlay = new QCheckBox;
    QCheckBox* m_rate = new QCheckBox;
};

LayersPanel::LayersPanel(Document& document, AnalysisRunner& runner, const AgreementModel& agreement,
                         QAction* startLayer)
    : m_document(document), m_runner(runner), m_agreement(agreement), m_list(new QVBoxLayout) {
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

    QPushButton* start =
        panelButton("start", startLayer->text().remove('&'),
                    tr("Only your own layer can be edited. It starts empty, or as a copy of any other."));
    connect(start, &QPushButton::clicked, startLayer, &QAction::trigger);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 0, 2, 2);
    layout->addWidget(scroller);
    layout->addWidget(start);

    connect(&document, &Document::listChanged, this, &LayersPanel::rebuild);
    connect(&document, &Document::appearanceChanged, this, &LayersPanel::refresh);
    connect(&runner, &AnalysisRunner::progressed, this, &LayersPanel::refresh);
    connect(&agreement, &AgreementModel::changed, this, &LayersPanel::refresh);
    rebuild();
}

void LayersPanel::rebuild() {
    qDeleteAll(m_rows);
    m_rows.clear();
    for (const LayerEntry& entry : m_document.entries())
        m_list->addWidget(m_rows.emplace_back(new LayerRow(m_document, m_runner, entry.layer().name)));
    refresh();
}

void LayersPanel::refresh() {
    for (LayerRow* row : m_rows)
        if (m_document.find(row->name()))
            row->refresh(m_document, m_runner, m_agreement);
}

} // namespace plethora
