#include "widgets/panels/scalogram_panel.h"

#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QAction>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QSlider>

namespace plethora {
namespace {

QLayout* side(QWidget* left, QWidget* right) {
    auto* row = new QHBoxLayout;
    row->addWidget(left, 1);
    row->addWidget(right, 1);
    return row;
}

} // namespace

ScalogramPanel::ScalogramPanel(const Document& document, RateModel& rates, ScalogramPane& pane, QAction* showPane)
    : m_pane(pane), m_showPane(showPane) {
    const auto number = [this](const char* name, const QString& tip, const QString& pattern,
                               double WaveletSettings::* member, Range limits, double step) {
        auto* field = new QDoubleSpinBox;
        field->setObjectName(name);
        field->setToolTip(tip);
        field->setAccessibleName(tip);
        field->setPrefix(pattern.section('%', 0, 0));
        field->setSuffix(pattern.section('%', 1));
        field->setDecimals(step < 0.1 ? 2 : 1);
        field->setRange(limits.low, limits.high);
        field->setSingleStep(step);
        field->setValue(m_pane.tiles().settings().*member);
        connect(field, &QDoubleSpinBox::valueChanged, this, [this, member](double value) {
            WaveletSettings settings = m_pane.tiles().settings();
            settings.*member = value;
            m_pane.tiles().setSettings(settings);
            reveal();
        });
        whenEntered(field, this, [this] { emit focusReleased(); });
        return field;
    };
    auto* gain = new QSlider(Qt::Horizontal);
    gain->setObjectName("gain");
    gain->setAccessibleName(tr("Brightness"));
    gain->setRange(-20, 20);
    gain->setFocusPolicy(Qt::TabFocus);
    gain->setToolTip(tr("Brighter shows weaker waves"));
    connect(gain, &QSlider::valueChanged, this, [this](int value) {
        ScalogramLook look = m_pane.look();
        look.colours.gain = std::pow(2, value / 10.0);
        m_pane.setLook(look);
    });

    auto* form = new QFormLayout(this);
    form->setVerticalSpacing(3);
    form->addRow(
        tr("Show"),
        side(lookChooser("pictures", tr("Which pictures to show"), {tr("scalogram"), tr("archetype"), tr("both")},
                         2, [](ScalogramLook& look, int i) { look.pictures = static_cast<Pictures>(i); }),
             lookChooser("unit", tr("The unit of the frequency axis"), {tr("in bpm"), tr("in Hz")}, 0,
                         [](ScalogramLook& look, int i) { look.inHz = i == 1; })));
    form->addRow(tr("Wavelet"),
                 side(number("omega", tr("The Morlet parameter: more is sharper in frequency, less in time"),
                             "ω₀ %", &WaveletSettings::omega, {4, 24}, 1),
                      number("weight", tr("The archetype's weight of the newest period: less averages longer"),
                             "w %", &WaveletSettings::weight, {0.02, 1}, 0.02)));
    form->addRow(
        tr("Band"),
        side(number("low", tr("The lowest frequency"), "% Hz", &WaveletSettings::lowHz, {0.05, 5}, 0.05),
             number("high", tr("The highest frequency"), "% Hz", &WaveletSettings::highHz, {0.5, 20}, 0.5)));
    form->addRow(
        tr("Colours"),
        side(lookChooser("map", tr("The colour map"), {"viridis", "inferno", tr("grey")}, 0,
                         [](ScalogramLook& look, int i) { look.colours.map = static_cast<ColourScale::Map>(i); }),
             lookChooser("decibels", tr("The colour scale"), {tr("linear"), tr("dB")}, 0,
                         [](ScalogramLook& look, int i) { look.colours.decibels = i == 1; })));
    form->addRow(tr("Brightness"), gain);
    form->addRow(tr("Rate on top"), rateChooser(document, rates));
}

void ScalogramPanel::reveal() {
    if (!m_showPane->isChecked())
        m_showPane->trigger();
}

QWidget* ScalogramPanel::lookChooser(const char* name, const QString& tip, const QStringList& items, int current,
                                     void (*apply)(ScalogramLook&, int)) {
    QComboBox* box = chooser(name, tip);
    box->addItems(items);
    box->setCurrentIndex(current);
    connect(box, &QComboBox::activated, this, [this, apply](int index) {
        ScalogramLook look = m_pane.look();
        apply(look, index);
        m_pane.setLook(look);
        reveal();
    });
    return box;
}

QWidget* ScalogramPanel::rateChooser(const Document& document, RateModel& rates) {
    QComboBox* box = chooser("onTop", tr("The layer whose rate is drawn over the pictures"));
    const auto list = [box, &document] {
        const QString before = box->currentText();
        box->clear();
        box->addItems({tr("the layer on the trace"), tr("none")});
        for (const LayerEntry& entry : document.entries())
            box->addItem(qt(entry.layer().name), qt(entry.layer().name));
        box->setCurrentText(before);
    };
    list();
    connect(&document, &Document::listChanged, box, list);
    connect(box, &QComboBox::activated, this, [this, box, &rates](int index) {
        rates.setOnTop(index == 0 ? std::nullopt : std::optional(box->currentData().toString().toStdString()));
        reveal();
    });
    return box;
}

} // namespace plethora
