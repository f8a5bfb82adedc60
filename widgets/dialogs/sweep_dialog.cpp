#include "widgets/dialogs/sweep_dialog.h"

#include "core/study/method_table.h"
#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QPushButton>

namespace plethora {

SweepDialog::SweepDialog(const Document& document, const AgreementModel& agreement, AnalysisRunner& runner,
                         std::string layer, QWidget* parent)
    : QDialog(parent), m_document(document), m_agreement(agreement), m_layer(std::move(layer)),
      m_run(*runner.runOf(m_layer)), m_parameter(new QComboBox), m_from(new QDoubleSpinBox),
      m_to(new QDoubleSpinBox), m_steps(new QSpinBox), m_view(new ChartView), m_status(plainLabel()) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Sweep a parameter of %1").arg(qt(m_layer)));
    m_run.cache.reset(); // it would keep every result
    for (const ParameterInfo& info : m_run.algorithm.parameters)
        if (!info.fitted)
            m_parameter->addItem(qt(info.name));
    m_parameter->setObjectName("parameter");
    m_steps->setRange(2, 100);
    m_steps->setValue(11);
    m_view->setObjectName("sweep");
    m_view->setMinimumSize(560, 260);
    m_status->setObjectName("sweep status");
    m_status->setWordWrap(true);
    m_status->setMinimumHeight(3 * fontMetrics().height());
    auto* run = new QPushButton(tr("&Run"));
    run->setObjectName("run sweep");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    m_take = buttons->addButton(tr("&Take this value"), QDialogButtonBox::AcceptRole);
    m_take->setObjectName("take value");
    auto* range = new QHBoxLayout;
    for (const auto& [text, field] : std::initializer_list<std::pair<QString, QWidget*>>{
             {tr("Parameter"), m_parameter}, {tr("from"), m_from}, {tr("to"), m_to}, {tr("steps"), m_steps}}) {
        field->setAccessibleName(text);
        range->addWidget(plainLabel(text, Qt::AlignRight | Qt::AlignVCenter));
        range->addWidget(field, 1);
    }
    range->addWidget(run);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(range);
    layout->addWidget(m_view, 1);
    layout->addWidget(m_status);
    layout->addWidget(buttons);
    run->setDefault(true);

    connect(m_parameter, &QComboBox::currentIndexChanged, this, &SweepDialog::showRange);
    connect(run, &QPushButton::clicked, this, &SweepDialog::start);
    connect(m_view, &ChartView::chosen, this, [this](const std::vector<Index>& points) { choose(points.front()); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, &runner] {
        m_run.changes[parameter().name] = m_chosen;
        runner.setChanges(m_layer, m_run.changes);
        accept();
    });
    showRange();
}

const ParameterInfo& SweepDialog::parameter() const {
    return *std::ranges::find(m_run.algorithm.parameters, m_parameter->currentText().toStdString(),
                              &ParameterInfo::name);
}

void SweepDialog::showRange() {
    const ParameterInfo& info = parameter();
    const double now = resolveParameters(m_run.algorithm, m_run.changes).at(info.name);
    for (QDoubleSpinBox* field : {m_from, m_to}) {
        field->setDecimals(info.whole ? 0 : 4);
        field->setRange(info.minimum, info.maximum);
    }
    m_from->setValue(now > 1 || !info.whole ? now / 2 : info.minimum);
    m_to->setValue(now > 0 ? now * 2 : info.maximum);
    m_job.cancel();
    m_view->setChart(m_chart = {});
    m_take->setEnabled(false);
    m_status->setText(qt(info.description + ". It is " + numberText(now) + " now."));
}

void SweepDialog::start() {
    const LayerEntry* reference = m_document.find(m_agreement.reference());
    if (!reference || !reference->ready() || reference->layer().name == m_layer) {
        m_status->setText(tr("A sweep needs another layer as the reference. The Agreement panel chooses it."));
        return;
    }
    m_values.clear();
    for (int step = m_steps->value() - 1; step >= 0; --step) {
        const double value = std::lerp(m_from->value(), m_to->value(), step / (m_steps->value() - 1.0));
        m_values.push_back(parameter().whole ? std::round(value) : std::round(value * 1e6) / 1e6);
    }
    m_values.erase(std::unique(m_values.begin(), m_values.end()), m_values.end());
    m_chart = {m_layer + " against " + reference->layer().name,
               Chart::Style::Line,
               {"value", parameter().name},
               {"score", m_run.algorithm.gives("peak") ? "F1 (%)" : "Error of the rate (bpm)"}};
    m_chart.marks = {{resolveParameters(m_run.algorithm, m_run.changes).at(parameter().name), "now"}};
    m_faults.clear();
    m_take->setEnabled(false);
    runNext();
}

void SweepDialog::runNext() {
    const bool hasBeats = m_run.algorithm.gives("peak");
    const LayerEntry* reference = m_document.find(m_agreement.reference());
    m_view->setChart(m_chart);
    if (m_values.empty() || !reference) {
        m_status->setText(tr("No value gave a score.") + m_faults);
        if (!m_chart.points.empty())
            choose(
                std::ranges::max_element(m_chart.points, {},
                                         [&](const Chart::Point& point) { return hasBeats ? point.y : -point.y; }) -
                m_chart.points.begin());
        return;
    }
    const double value = m_values.back();
    m_values.pop_back();
    m_status->setText(tr("Running at %1…").arg(value));
    Run run = m_run;
    run.changes[parameter().name] = value;
    m_job.start(
        [run, hasBeats, base = reference->layer(), recording = m_document.recording(),
         options = m_agreement.options()](Progress& progress) {
            Layer layer = run.whole(progress);
            layer.name.clear();
            const auto rows =
                methodRows(base, {&layer, 1}, *recording, options, recording->signal().whole(), progress);
            return valueOf(rows.front().values, hasBeats ? "f1" : "rate_mae_bpm");
        },
        [this, value, hasBeats](std::optional<double> score) {
            if (const Index point = std::ssize(m_chart.points); score)
                m_chart.add(value, *score * (hasBeats ? 100 : 1), {&point, 1});
            else
                m_faults += tr(" At %1 there is no score.").arg(value);
            runNext();
        },
        [this, value](const std::exception& error) {
            m_faults += tr(" At %1 it failed: %2.").arg(value).arg(qt(error.what()));
            runNext();
        });
}

void SweepDialog::choose(std::size_t point) {
    m_chosen = m_chart.points[point].x;
    m_chart.marks.resize(1);
    m_chart.marks.emplace_back(m_chosen, "chosen");
    m_view->setChart(m_chart);
    m_take->setEnabled(true);
    m_status->setText(tr("At %1 = %2, %3 is %4. Click a point to choose another. The value is fitted to this "
                         "recording, so expect less on others.")
                          .arg(qt(parameter().name), qt(numberText(m_chosen)), qt(m_chart.y.title),
                               qt(fixedText(m_chart.points[point].y, 2))) +
                      m_faults);
}

} // namespace plethora
