#include "widgets/panels/agreement_panel.h"

#include "core/review/wording.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QFormLayout>
#include <QSpinBox>

namespace plethora {

AgreementPanel::AgreementPanel(const Document& document, AgreementModel& model, Navigator& navigator)
    : m_document(document), m_model(model), m_test(chooser("test", tr("The layer that is scored"))),
      m_reference(chooser("reference", tr("The layer that is taken as right"))),
      m_point(chooser("point", tr("The kind of point that is compared, and shown in the lanes"))),
      m_tolerance(new QSpinBox), m_leaveOut(new QCheckBox(tr("Leave out artifacts"))),
      m_align(new QCheckBox(tr("Remove lag"))), m_note(plainLabel()) {
    for (const PointKind kind : pointKinds)
        m_point->addItem(nameOf(kind));
    m_point->setCurrentIndex(static_cast<int>(model.options().point));
    m_tolerance->setRange(0, static_cast<int>(CompareOptions::largestToleranceMs));
    m_tolerance->setValue(qRound(model.options().toleranceMs));
    m_tolerance->setSingleStep(10);
    m_tolerance->setPrefix("± ");
    m_tolerance->setSuffix(" ms");
    m_tolerance->setAccessibleName(tr("Tolerance"));
    m_tolerance->setToolTip(tr("Two points match if they are at most this far apart"));
    m_leaveOut->setChecked(!model.options().keepArtifacts);
    m_leaveOut->setToolTip(tr("Do not score within the reference's artifact intervals"));
    m_align->setToolTip(tr("First find and remove the lag between the layers, as between an ECG and the pulse"));
    auto* switches = new QHBoxLayout;
    for (QCheckBox* box : {m_leaveOut, m_align}) {
        box->setFocusPolicy(Qt::TabFocus);
        switches->addWidget(box);
    }
    m_note->setWordWrap(true);
    m_note->setForegroundRole(QPalette::PlaceholderText);

    auto* matching = new QHBoxLayout;
    matching->addWidget(m_point, 1);
    matching->addWidget(m_tolerance, 1);
    auto* form = new QFormLayout(this);
    form->addRow(tr("Test"), m_test);
    form->addRow(tr("Reference"), m_reference);
    form->addRow(tr("Match"), matching);
    form->addRow(switches);
    form->setVerticalSpacing(3);
    form->addRow(buildFigures(navigator));
    form->addRow(m_note);

    for (QComboBox* box : {m_test, m_reference})
        connect(box, &QComboBox::activated, this, [this] {
            m_model.choose(m_reference->currentText().toStdString(), m_test->currentText().toStdString());
        });
    const auto sendOptions = [this] {
        CompareOptions options = m_model.options();
        options.point = pointKinds.at(m_point->currentIndex());
        options.toleranceMs = m_tolerance->value();
        options.keepArtifacts = !m_leaveOut->isChecked();
        options.align = m_align->isEnabled() ? m_align->isChecked() : options.align;
        m_model.setOptions(options);
    };
    connect(m_point, &QComboBox::activated, this, sendOptions);
    connect(m_tolerance, &QSpinBox::valueChanged, this, sendOptions);
    connect(m_align, &QCheckBox::clicked, this, sendOptions);
    connect(m_leaveOut, &QCheckBox::clicked, this, sendOptions);
    whenEntered(m_tolerance, this, [this] { emit focusReleased(); });
    connect(&document, &Document::listChanged, this, &AgreementPanel::listLayers);
    connect(&model, &AgreementModel::changed, this, &AgreementPanel::refresh);
    listLayers();
}

QLayout* AgreementPanel::buildFigures(Navigator& navigator) {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(1);
    grid->setContentsMargins(0, 6, 0, 2);
    const std::array ratioNames{tr("Sensitivity"), tr("PPV"), tr("F1")};
    const std::array countNames{"fn", "fp", "tp"};
    const std::array countTips{tr("False negatives: points that only the reference has. Click for the next."),
                               tr("False positives: points that only the test has. Click for the next."),
                               tr("True positives: points that both have. Click for the next.")};
    QFont large = font();
    large.setBold(true);
    large.setPointSizeF(large.pointSizeF() * 1.2);
    for (int i = 0; i < 3; ++i) {
        QLabel* ratio = m_ratios.at(i) = plainLabel({}, Qt::AlignHCenter);
        ratio->setObjectName(ratioNames.at(i).toLower());
        ratio->setFont(large);
        QLabel* count = m_counts.at(i) = plainLabel({}, Qt::AlignHCenter);
        count->setObjectName(countNames.at(i));
        count->setToolTip(countTips.at(i));
        count->setTextFormat(Qt::RichText);
        count->setFocusPolicy(Qt::NoFocus);
        connect(count, &QLabel::linkActivated, &navigator, [&navigator, i] {
            if (i == 2)
                navigator.stepMatch();
            else
                navigator.stepDispute(1, i == 0 ? Navigator::Dispute::FalseNegative
                                                : Navigator::Dispute::FalsePositive);
        });
        int row = 0;
        for (QLabel* label : {plainLabel(ratioNames.at(i), Qt::AlignHCenter), ratio, count}) {
            label->setSizePolicy(QSizePolicy::Ignored,
                                 QSizePolicy::Preferred); // a new figure never moves the trace
            grid->addWidget(label, row++, i);
        }
    }
    return grid;
}

void AgreementPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        refresh();
}

void AgreementPanel::listLayers() {
    for (QComboBox* box : {m_test, m_reference}) {
        box->clear();
        for (const LayerEntry& entry : m_document.entries())
            if (entry.givesBeats())
                box->addItem(qt(entry.layer().name));
    }
    refresh();
}

void AgreementPanel::refresh() {
    m_test->setCurrentIndex(m_test->findText(qt(m_model.test())));
    m_reference->setPlaceholderText(tr("None"));
    m_reference->setCurrentIndex(m_reference->findText(qt(m_model.reference())));
    m_align->setChecked(m_model.referenceOptions().aligns());
    m_align->setEnabled(m_model.referenceOptions().preset == Preset::None);
    m_tolerance->setValue(qRound(m_model.options().toleranceMs));
    const bool isSame = m_model.test() == m_model.reference();
    const Agreement* pair = isSame ? nullptr : m_model.chosenPair();
    if (!pair) {
        for (int i = 0; i < 3; ++i) {
            m_ratios.at(i)->setText("–");
            m_counts.at(i)->setText("&nbsp;");
        }
        const LayerEntry* test = m_document.find(m_model.test());
        const LayerEntry* reference = m_document.find(m_model.reference());
        const bool lags = test && reference && test->readsEcg() != reference->readsEcg() && !m_align->isChecked();
        m_note->setText(!reference ? tr("There is no reference: no labels, and no ECG.")
                        : isSame   ? tr("The test and the reference are the same layer.")
                        : lags     ? tr("Against the ECG, tick Remove lag.")
                                   : tr("Both layers need beats."));
        return;
    }
    const auto link = [colour = palette().link().color().name()](std::size_t count, const QString& word) {
        const QString text = QString("%1 %2").arg(count).arg(word);
        return count > 0 ? QString("<a href='next' style='color: %1'>%2</a>").arg(colour, text) : text;
    };
    m_ratios[0]->setText(percentText(pair->counts.sensitivity()));
    m_ratios[1]->setText(percentText(pair->counts.ppv()));
    m_ratios[2]->setText(percentText(pair->counts.f1()));
    m_counts[0]->setText(link(pair->falseNegatives.size(), tr("missed")));
    m_counts[1]->setText(link(pair->falsePositives.size(), tr("extra")));
    m_counts[2]->setText(link(pair->counts.tp, tr("match")));
    m_note->setText(pair->leftOutSeconds > 0 ? (pair->options.checkedOnly || pair->options.preset == Preset::Bxb
                                                    ? tr("%1 s left out; Statistics says why.")
                                                    : tr("%1 s of artifacts and gaps left out."))
                                                   .arg(pair->leftOutSeconds, 0, 'f', 1)
                                             : tr("Nothing is left out."));
    if (pair->uncoveredSeconds > 0 && !pair->options.checkedOnly)
        m_note->setText(
            tr("Left out: %1 that a rater has not labelled.").arg(qt(durationText(pair->uncoveredSeconds))));
    else if (pair->lagMs)
        m_note->setText(
            tr("Lag %1 ms; %2 s left out.").arg(*pair->lagMs, 0, 'f', 0).arg(pair->leftOutSeconds, 0, 'f', 1));
}

} // namespace plethora
