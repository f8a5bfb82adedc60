#include "app/window/label_dialog.h"

#include "core/text/text.h"
#include "io/base/limits.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollBar>

namespace plethora {
namespace {

constexpr int shownSeconds = 8;

} // namespace

LabelDialog::LabelDialog(Path path, std::shared_ptr<const OpenRecording> recording, QWidget* parent)
    : QDialog(parent), m_path(std::move(path)), m_recording(std::move(recording)),
      m_unit(chooser("unit", tr("What the file's numbers count"))),
      m_point(chooser("marks", tr("What a list with no name marks"))), m_column(new QLineEdit),
      m_rate(new QDoubleSpinBox), m_offset(new QDoubleSpinBox), m_signalPreview(new SignalPreview),
      m_position(new QScrollBar(Qt::Horizontal)), m_summary(plainLabel()) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Labels from %1").arg(qt(toText(m_path.filename()))));
    const Channel& signal = m_recording->signal();
    m_unit->addItems({tr("As the file suggests"), tr("Samples from 0"), tr("Samples from 1"), tr("Seconds"),
                      tr("Milliseconds")});
    m_point->addItem(tr("As the file says, else peaks"));
    for (const PointKind kind : pointKinds)
        m_point->addItem(proseName(kind));
    m_column->setPlaceholderText(tr("All that have a known name"));
    m_rate->setRange(0, highestRateHz);
    m_rate->setDecimals(4);
    m_rate->setSpecialValueText(tr("That of the recording"));
    m_offset->setRange(-1e10, 1e10);
    m_offset->setDecimals(3);
    m_offset->setSingleStep(0.01);
    m_signalPreview->setMinimumSize(680, 190);
    m_position->setRange(0, std::max(0, static_cast<int>(signal.seconds(signal.length())) - shownSeconds + 1));
    m_position->setPageStep(shownSeconds);
    m_position->setAccessibleName(tr("Place of the preview"));
    m_summary->setObjectName("label summary");
    m_summary->setWordWrap(true);
    m_summary->setMinimumHeight(3 * fontMetrics().height());

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_accept = buttons->addButton(tr("Bring in"), QDialogButtonBox::AcceptRole);
    m_accept->setObjectName("bring in");
    auto* form = new QFormLayout(this);
    form->addRow(m_signalPreview);
    form->addRow(m_position);
    form->addRow(m_summary);
    form->addRow(tr("&Unit"), m_unit);
    form->addRow(tr("&Marks"), m_point);
    form->addRow(tr("Co&lumn or variable"), m_column);
    form->addRow(tr("&Rate of its samples (Hz)"), m_rate);
    form->addRow(tr("&Shift (s)"), m_offset);
    form->addRow(buttons);

    for (QComboBox* box : {m_unit, m_point})
        connect(box, &QComboBox::activated, this, &LabelDialog::read);
    for (QDoubleSpinBox* field : {m_rate, m_offset})
        connect(field, &QDoubleSpinBox::valueChanged, this, &LabelDialog::read);
    connect(m_column, &QLineEdit::textChanged, this, &LabelDialog::read);
    connect(m_position, &QScrollBar::valueChanged, this, &LabelDialog::showAt);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    read();
}

void LabelDialog::read() {
    LabelOptions options{.unit = static_cast<LabelUnit>(m_unit->currentIndex()),
                         .column = m_column->text().trimmed().toStdString(),
                         .offsetS = m_offset->value(),
                         .unitRemedy = "Unit, in the dialog that brings it in,"};
    if (m_point->currentIndex() > 0)
        options.point = pointKinds.at(m_point->currentIndex() - 1);
    if (m_rate->value() >= lowestRateHz)
        options.rateHz = m_rate->value();
    m_accept->setEnabled(false);
    m_job.start(
        [path = m_path, recording = m_recording, options](Progress&) {
            std::vector<std::string> warnings;
            Layer layer = readLabels(path, *recording, options, warnings);
            return std::pair(std::move(layer), std::move(warnings));
        },
        [this](auto result) {
            std::tie(m_layer, m_warnings) = std::move(result);
            const Channel& signal = m_recording->signal();
            const BeatList& beats = m_layer.beats;
            std::string summary =
                counted(beats.size(), "beat") + " and " + counted(std::ssize(m_layer.artifacts), "artifact");
            if (beats.size() > 1) {
                const double first = signal.seconds(beats[0].anchor());
                const double last = signal.seconds(beats[beats.size() - 1].anchor());
                summary += ", from " + elapsedText(first, 1) + " to " + elapsedText(last, 1) + " of " +
                           elapsedText(signal.seconds(signal.length()), 0) + ": " +
                           fixedText(60 * static_cast<double>(beats.size() - 1) / (last - first), 0) + " a minute";
                m_position->setValue(std::max(m_position->value(), static_cast<int>(first) - 1));
            }
            m_summary->setText(qt(summary + ". " + joined(m_warnings, " ")));
            m_accept->setEnabled(true);
            m_accept->setDefault(true);
            showAt(m_position->value());
        },
        [this](const std::exception& error) {
            m_layer = {};
            m_summary->setText(qt(messageInWindow(error)));
            showAt(m_position->value());
        });
}

void LabelDialog::showAt(int second) {
    const Channel& signal = m_recording->signal();
    m_signalPreview->setContent(
        {signal, Span{signal.samples(second), signal.samples(second + shownSeconds)}.clippedTo(signal.whole()),
         m_layer, 0, tr("From %1").arg(qt(elapsedText(second, 0)))});
}

} // namespace plethora
