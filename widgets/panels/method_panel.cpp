#include "widgets/panels/method_panel.h"

#include "core/detect/published/contour_model.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QWheelEvent>

namespace plethora {
namespace {

/// Shows as many decimals as the value has, and leaves the wheel to the scroll area.
class NumberField : public QDoubleSpinBox {
protected:
    QString textFromValue(double value) const override {
        return locale().toString(value, 'g', 8).remove(locale().groupSeparator());
    }
    void wheelEvent(QWheelEvent* event) override {
        hasFocus() ? QDoubleSpinBox::wheelEvent(event) : event->ignore();
    }
};

QLabel* note(const std::string& text) {
    QLabel* label = plainLabel(qt(text));
    label->setWordWrap(true);
    return label;
}

} // namespace

MethodPanel::MethodPanel(Document& document, AnalysisRunner& runner, QAction* showInner)
    : m_document(document), m_runner(runner),
      m_layers(chooser("method", tr("The method whose parameters are shown"))), m_scroller(new QScrollArea) {
    auto* inner = new QCheckBox(tr("Inner signals"));
    inner->setToolTip(showInner->toolTip());
    inner->setFocusPolicy(Qt::TabFocus);
    connect(inner, &QCheckBox::clicked, showInner, &QAction::trigger);
    connect(showInner, &QAction::toggled, inner, &QCheckBox::setChecked);
    auto* top = new QHBoxLayout;
    top->addWidget(m_layers, 1);
    top->addWidget(inner);
    m_scroller->setWidgetResizable(true);
    m_scroller->setFrameShape(QFrame::NoFrame);
    m_scroller->setFocusPolicy(Qt::NoFocus);
    m_scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_scroller->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(m_scroller, 1);

    connect(m_layers, &QComboBox::activated, this, [this] { choose(layer()); });
    connect(&document, &Document::listChanged, this, &MethodPanel::listLayers);
    connect(&document, &Document::activeChanged, this, [this] { choose(m_document.active().layer().name); });
    connect(&runner, &AnalysisRunner::settingsChanged, this, [this] {
        if (!m_isEditing)
            buildForm();
    });
    listLayers();
}

std::string MethodPanel::layer() const {
    return m_layers->currentText().toStdString();
}

void MethodPanel::listLayers() {
    const QString before = m_layers->currentText();
    m_layers->clear();
    for (const LayerEntry& entry : m_document.entries())
        if (m_runner.runOf(entry.layer().name))
            m_layers->addItem(qt(entry.layer().name));
    m_layers->setCurrentText(before);
    choose(layer());
}

void MethodPanel::choose(const std::string& layer) {
    if (!m_runner.runOf(layer))
        return;
    m_layers->setCurrentText(qt(layer));
    buildForm();
    emit layerChosen(layer);
}

void MethodPanel::buildForm() {
    const Run* run = m_runner.runOf(layer());
    if (!run)
        return;
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    form->setContentsMargins(0, 0, 4, 0);
    form->setVerticalSpacing(3);
    form->addRow(buildButtons(*run));
    if (run->algorithm.input == Input::PulseAndCycles)
        addCycleRows(*form);
    const Parameters values = resolveParameters(run->algorithm, run->changes);
    for (const ParameterInfo& info : run->algorithm.parameters) {
        if (info.fitted)
            continue;
        QWidget* field = fieldFor(info, values.at(info.name));
        field->setObjectName(qt(info.name));
        field->setAccessibleName(qt(info.description));
        form->addRow(qt(info.name), field);
        for (QWidget* part : {field, form->labelForField(field)})
            part->setToolTip(tipText(info.description));
    }
    form->addRow(note(run->algorithm.summary));
    QLabel* citation = note(run->algorithm.citation);
    citation->setForegroundRole(QPalette::PlaceholderText);
    form->addRow(citation);
    if (QWidget* old = m_scroller->takeWidget())
        old->deleteLater(); // one of its own buttons may have led here
    m_scroller->setWidget(page);
}

QWidget* MethodPanel::fieldFor(const ParameterInfo& info, double value) {
    if (info.whole && info.minimum == 0 && info.maximum == 1) {
        auto* box = new QCheckBox;
        box->setChecked(value != 0);
        box->setFocusPolicy(Qt::TabFocus);
        connect(box, &QCheckBox::clicked, this,
                [this, name = info.name](bool on) { setParameter(name, on ? 1 : 0); });
        return box;
    }
    auto* field = new NumberField;
    field->setFocusPolicy(Qt::StrongFocus);
    field->setDecimals(info.whole ? 0 : 7);
    field->setRange(info.minimum, info.maximum);
    field->setSingleStep(info.whole ? 1 : std::pow(10, std::floor(std::log10((info.maximum - info.minimum) / 20))));
    field->setValue(value);
    connect(field, &QDoubleSpinBox::valueChanged, this,
            [this, name = info.name](double changed) { setParameter(name, changed); });
    whenEntered(field, this, [this] { emit focusReleased(); });
    return field;
}

void MethodPanel::setParameter(const std::string& name, double value) {
    Parameters changes = m_runner.runOf(layer())->changes;
    changes[name] = value;
    const QScopedValueRollback editing(m_isEditing, true);
    m_runner.setChanges(layer(), changes);
}

void MethodPanel::addCycleRows(QFormLayout& form) {
    QComboBox* cycles = chooser(
        "cycles", tr("The layer whose beats it works within, as that is now. Choose it again after edits."));
    cycles->addItem(tr("the default"), QString());
    for (const LayerEntry& entry : m_document.entries())
        if (entry.givesBeats() && !entry.readsEcg() && entry.layer().name != layer())
            cycles->addItem(qt(entry.layer().name), qt(entry.layer().name));
    cycles->setCurrentIndex(std::max(0, cycles->findData(qt(m_runner.cyclesOf(layer())))));
    connect(cycles, &QComboBox::activated, this,
            [this, cycles] { m_runner.setCycles(layer(), cycles->currentData().toString().toStdString()); });
    form.addRow(tr("cycles"), cycles);
    QPushButton* refit =
        panelButton("refit", tr("Refit to a layer…"), tr("Fit the polynomials and sigmas to a rater's points"));
    connect(refit, &QPushButton::clicked, this, &MethodPanel::refitWanted);
    form.addRow(refit);
}

QLayout* MethodPanel::buildButtons(const Run& run) {
    QPushButton* reset = panelButton("defaults", tr("Defaults"), tr("Go back to the published parameters"));
    connect(reset, &QPushButton::clicked, this, [this] { m_runner.setChanges(layer(), {}); });
    const bool isVariant = layer() != run.algorithm.id;
    QPushButton* variant =
        isVariant ? panelButton("variant", tr("Remove variant"), tr("Remove this layer"))
                  : panelButton("variant", tr("Keep as variant"),
                                tr("Keep these parameters as a second layer, and give this one its defaults back"));
    connect(variant, &QPushButton::clicked, this, [this, isVariant] {
        if (isVariant)
            m_runner.removeVariant(layer());
        else
            choose(m_runner.keepVariant(layer()));
    });
    auto* row = new QHBoxLayout;
    row->addWidget(reset);
    row->addWidget(variant);
    QPushButton* sweep = panelButton("sweep", tr("Sweep…"), tr("Plot the score over a range of one parameter"));
    connect(sweep, &QPushButton::clicked, this, &MethodPanel::sweepWanted);
    sweep->setEnabled(!std::ranges::all_of(run.algorithm.parameters, &ParameterInfo::fitted));
    variant->setEnabled(!run.algorithm.program);
    row->addWidget(sweep);
    return row;
}

} // namespace plethora
