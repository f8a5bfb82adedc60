#include "app/window/import_dialog.h"

#include "app/window/preferences.h"
#include "core/recording/channel_choice.h"
#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/open/open.h"
#include "io/open/roles.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"
#include "widgets/timeline/signal_preview.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>
#include <QTreeWidgetItemIterator>

namespace plethora {
namespace {

constexpr int roleColumn = 2;
constexpr std::array timeUnits{"s", "ms", "us", "ns", "min"};

/// The groups of an HDF5 file, and the structures of a MAT file, become branches.
void listChannels(QTreeWidget& tree, const Recording& recording, std::size_t chosen) {
    tree.clear();
    std::map<QString, QTreeWidgetItem*> groups{{"", tree.invisibleRootItem()}};
    for (std::size_t i = 0; i < recording.channels.size(); ++i) {
        const Channel& channel = recording.channels[i];
        const QStringList steps = qt(channel.name).split('/');
        QString group;
        for (const QString& step : steps.first(steps.size() - 1)) {
            QTreeWidgetItem* parent = groups[group];
            if (QTreeWidgetItem*& branch = groups[group += step + "/"]; !branch) {
                branch = new QTreeWidgetItem(parent, {step});
                branch->setFlags(Qt::ItemIsEnabled);
            }
        }
        auto* item = new QTreeWidgetItem(
            groups[group],
            {steps.last(), channel.rateHz > 0 ? QString::number(channel.rateHz, 'g', 6) + " Hz" : ""});
        const bool isUnique = std::ranges::count(recording.channels, channel.name, &Channel::name) == 1;
        item->setData(0, Qt::UserRole, isUnique ? qt(channel.name) : QString::number(i + 1));
        item->setData(roleColumn, Qt::UserRole, static_cast<qulonglong>(i));
        if (i == chosen)
            tree.setCurrentItem(item);
    }
    tree.setRootIsDecorated(groups.size() > 1);
    tree.expandAll();
}

} // namespace

ImportDialog::ImportDialog(Path path, const ImportSettings& settings, std::shared_ptr<const OpenRecording> labelled,
                           QWidget* parent)
    : QDialog(parent), m_path(std::move(path)), m_settings(settings), m_labelled(std::move(labelled)),
      m_channels(new QTreeWidget), m_rate(new QLineEdit),
      m_time(chooser("time", tr("The column that gives each row's time"))),
      m_unit(chooser("time unit", tr("What its numbers count"))),
      m_invert(new QCheckBox(tr("&Upside down, as raw light is"))), m_signalPreview(new SignalPreview),
      m_pulse(plainLabel()), m_warnings(plainLabel()) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("How to read %1").arg(qt(toText(m_path.filename()))));
    m_channels->setHeaderLabels({tr("Channel"), tr("Rate"), tr("Role")});
    m_channels->setAccessibleName(tr("Channel"));
    m_channels->setColumnWidth(0, 150);
    m_channels->setColumnWidth(1, 70);
    m_channels->setFixedWidth(380);
    m_signalPreview->setMinimumSize(560, 190);
    m_signalPreview->setContent({.title = tr("Reading…")});
    m_pulse->setObjectName("pulse");
    QFont bold = font();
    bold.setBold(true);
    m_pulse->setFont(bold);
    m_warnings->setObjectName("warnings");
    m_warnings->setWordWrap(true);
    m_warnings->setAlignment(Qt::AlignTop);
    m_warnings->setMinimumHeight(5 * fontMetrics().height());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    m_open = buttons->button(QDialogButtonBox::Open);
    m_open->setDefault(true);

    auto* right = new QVBoxLayout;
    right->addWidget(m_signalPreview, 1);
    right->addWidget(m_pulse);
    right->addLayout(m_form = buildForm());
    right->addWidget(m_warnings);
    right->addWidget(buttons);
    auto* layout = new QHBoxLayout(this);
    layout->addWidget(m_channels);
    layout->addLayout(right, 1);
    m_rate->setFocus();

    connect(m_channels, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
        if (item && item->data(0, Qt::UserRole).isValid()) {
            m_settings.channel = item->data(0, Qt::UserRole).toString().toStdString();
            m_settings.roles.clear(); // it may have had one
            read();
        }
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    read();
}

QFormLayout* ImportDialog::buildForm() {
    m_rate->setObjectName("rate");
    m_unit->addItems({tr("As its name or its steps suggest"), tr("Seconds"), tr("Milliseconds"), tr("Microseconds"),
                      tr("Nanoseconds"), tr("Minutes")});
    auto* form = new QFormLayout;
    form->addRow(tr("Sampling &rate (Hz)"), m_rate);
    form->addRow(tr("&Time column"), m_time);
    form->addRow(tr("Its u&nit"), m_unit);
    form->addRow(tr("Polarity"), m_invert);
    connect(m_rate, &QLineEdit::textEdited, this, [this](QString text) {
        m_settings.rateHz = parseNumber(trimmed(text.replace(',', '.').toStdString()));
        if (m_settings.rateHz < lowestRateHz || m_settings.rateHz > highestRateHz)
            m_settings.rateHz.reset();
        read();
    });
    connect(m_time, &QComboBox::activated, this, [this] {
        m_settings.timeColumn = m_time->currentData().toString().toStdString();
        m_settings.guesses = Guesses::Current;
        m_settings.channel.clear(); // it may be that very column
        m_settings.roles.clear();
        read();
    });
    connect(m_unit, &QComboBox::activated, this, [this](int index) {
        m_settings.timeUnit = index > 0 ? timeUnits.at(index - 1) : "";
        read();
    });
    connect(m_invert, &QCheckBox::clicked, this, [this](bool on) {
        m_settings.invert = on;
        read();
    });
    return form;
}

void ImportDialog::read() {
    m_open->setEnabled(true);
    m_job.start(
        [path = m_path, settings = m_settings, earlier = m_preview](Progress& progress) {
            return std::make_shared<const ImportPreview>(previewImport(path, settings, earlier.get(), progress));
        },
        [this](const std::shared_ptr<const ImportPreview>& preview) {
            const bool isNew = !m_preview || m_preview->source != preview->source;
            m_preview = preview;
            if (!std::exchange(m_hasOffered, true) && !m_labelled) {
                const auto earlier = preferences::importChoices(preview->layout());
                const auto named = preview->hasRate() ? std::nullopt : rateInName(m_path);
                ImportSettings offered = earlier.value_or(m_settings);
                offered.guesses = m_settings.guesses;
                offered.rateHz = m_settings.rateHz    ? m_settings.rateHz
                                 : named              ? named
                                 : preview->hasRate() ? std::nullopt
                                                      : offered.rateHz;
                m_offer = named     ? tr("The rate is taken from the file's name.")
                          : earlier ? tr("These are your choices for the last file of this layout.")
                                    : "";
                if (std::exchange(m_settings, offered) != offered) {
                    fillChoices();
                    read();
                    return;
                }
            }
            if (isNew || !m_channels->hasFocus())
                fillChoices();
            showRoles();
            showPreview();
            if (std::exchange(m_acceptWhenRead, false))
                accept();
        },
        [this](const std::exception& error) {
            m_acceptWhenRead = false;
            m_signalPreview->setContent({});
            m_pulse->clear();
            m_warnings->setText(qt(messageInWindow(error)));
            m_open->setEnabled(false);
        });
}

void ImportDialog::fillChoices() {
    const Recording& source = *m_preview->source;
    const QSignalBlocker quiet(m_channels);
    listChannels(*m_channels, source, m_preview->recording.channelIndex);
    m_time->clear();
    m_time->addItem(m_settings.timeColumn.empty() && !source.timeColumn.empty()
                        ? tr("As found: %1").arg(qt(source.timeColumn))
                        : tr("Look for one"),
                    "");
    m_time->addItem(tr("None"), noTimeColumn);
    for (const std::string& column : source.columns)
        m_time->addItem(qt(column), qt(column));
    m_time->setCurrentIndex(std::max(0, m_time->findData(qt(m_settings.timeColumn))));
    const auto* unit = std::ranges::find(timeUnits, m_settings.timeUnit);
    m_unit->setCurrentIndex(unit == timeUnits.end() ? 0 : static_cast<int>(unit - timeUnits.begin()) + 1);
    m_form->setRowVisible(m_time, !source.columns.empty());
    m_form->setRowVisible(m_unit, !source.timeColumn.empty());

    if (!m_rate->isModified()) {
        m_rate->setText(m_settings.rateHz ? qt(numberText(*m_settings.rateHz)) : "");
        m_rate->selectAll();
    }
}

void ImportDialog::showRoles() {
    const OpenRecording& open = m_preview->recording;
    for (QTreeWidgetItemIterator item(m_channels); *item; ++item) {
        const QVariant number = (*item)->data(roleColumn, Qt::UserRole);
        if (!number.isValid())
            continue;
        const auto index = static_cast<std::size_t>(number.toULongLong());
        (*item)->setText(roleColumn, index == open.channelIndex ? tr("Pulse") : "");
        m_channels->removeItemWidget(*item, roleColumn);
        if (index == open.channelIndex || !isWaveform(open.recording.channels[index]))
            continue;
        QComboBox* choice = chooser("role", tr("What this channel is used for"));
        choice->addItem(tr("None"));
        for (const ChannelRole role : channelRoles) {
            choice->addItem(roleText(role));
            if (std::ranges::count(open.roles.at(role), index) > 0)
                choice->setCurrentIndex(choice->count() - 1);
        }
        connect(choice, &QComboBox::activated, this, [this, index](int row) {
            setRole(index, row > 0 ? std::optional(channelRoles.at(row - 1)) : std::nullopt);
        });
        m_channels->setItemWidget(*item, roleColumn, choice);
    }
}

void ImportDialog::setRole(std::size_t channel, std::optional<ChannelRole> chosen) {
    const OpenRecording& open = m_preview->recording;
    for (auto [role, indices] : open.roles) {
        std::erase(indices, channel);
        if (role == chosen && role == ChannelRole::Ecg) // there is only one
            indices.clear();
        if (role == chosen)
            indices.insert(std::ranges::upper_bound(indices, channel), channel);
        m_settings.roles[role] = referenceTo(open.recording.channels, indices);
    }
    m_settings.channel = open.settings.channel;
    read();
}

QString ImportDialog::pulseInWords() const {
    const Channel& signal = m_preview->recording.signal();
    const std::optional<double> period = m_preview->period;
    if (!m_preview->hasRate())
        return period ? tr("The file gives no rate. A pulse of 70 a minute would mean about %1 Hz.")
                            .arg(*period * 70 / 60, 0, 'f', 0)
                      : tr("The file gives no rate.");
    const QString length = tr("It lasts %1").arg(qt(elapsedText(signal.seconds(signal.length()), 0)));
    if (!period)
        return length + tr(". No steady pulse is found in it.");
    const double bpm = 60 * signal.rateHz / *period;
    return length + tr(", and its pulse is %1 a minute").arg(bpm, 0, 'f', 0) +
           (bpm < 40 || bpm > 180 ? tr(". Is the rate right?") : ".");
}

std::string ImportDialog::effectOnLabels() const {
    const OpenRecording& now = m_preview->recording;
    if (!m_labelled)
        return {};
    if (now.signalHash != m_labelled->signalHash)
        return "These are other samples than those that were labelled. The labels will be kept in their review, "
               "and not shown.";
    if (now.signal().rateHz != m_labelled->signal().rateHz)
        return "Each label stays on its sample, so its time in seconds changes.";
    return now.signal().inverted != m_labelled->signal().inverted
               ? "Each label stays on its sample, so what was marked as a peak will lie in a trough."
               : "";
}

void ImportDialog::showPreview() {
    const Channel& signal = m_preview->recording.signal();
    const Span span = Span{0, std::llround(8 * m_preview->period.value_or(signal.rateHz))}
                          .shifted(m_preview->start)
                          .clippedTo(signal.whole());
    m_signalPreview->setContent({signal,
                                 span,
                                 {},
                                 0,
                                 qt(signal.name + ": " +
                                    (m_preview->hasRate() ? fixedText(signal.seconds(span.length()), 1) + " s"
                                                          : counted(span.length(), "sample")))});
    m_rate->setPlaceholderText(
        m_preview->statedRateHz > 0 ? tr("%1, as the file has it").arg(m_preview->statedRateHz) : tr("Needed"));
    m_invert->setChecked(signal.inverted);
    m_pulse->setText(pulseInWords());
    const bool isBadRate = !m_rate->text().trimmed().isEmpty() && !m_settings.rateHz;
    m_warnings->setText(
        isBadRate
            ? tr("The rate must be a number from 1 to 100000.")
            : (qt(effectOnLabels()) + " " + m_offer + " " + qt(joined(m_preview->warnings, " "))).simplified());
    m_open->setEnabled(m_preview->hasRate() && !isBadRate);
}

void ImportDialog::accept() {
    m_acceptWhenRead = busy(); // Return may come faster than the preview
    if (busy() || !m_open->isEnabled())
        return;
    preferences::setImportChoices(m_preview->layout(), m_preview->recording.settings);
    QDialog::accept();
    emit chosen(m_preview->recording.settings);
}

} // namespace plethora
