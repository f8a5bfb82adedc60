#include "widgets/panels/review_panel.h"

#include "core/edits/span_edits.h"
#include "core/review/gallery_tiles.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>
#include <QRadioButton>
#include <QSlider>

namespace plethora {

namespace {

constexpr int sliderSteps = 100;

} // namespace

ReviewPanel::ReviewPanel(Document& document, Editor& editor, const DoubtModel& doubts, SpotCheckModel& spots,
                         GalleryController& gallery)
    : m_document(document), m_doubts(doubts), m_spots(spots), m_steps(new QVBoxLayout),
      m_allPoints(new QRadioButton(tr("all four points"))), m_peaks(new QRadioButton(tr("peaks"))),
      m_start(panelButton("start step", tr("Start…"), tr("Start a layer of your own, or go to it (M)"))),
      m_strictness(new QSlider(Qt::Horizontal)),
      m_accept(panelButton("accept all", tr("Accept all"),
                           tr("Set all of this time aside, unseen, as one edit (Ctrl+Shift+A)"))),
      m_borderline(panelButton("borderline", {}, tr("Look at the stretches that were nearly kept (Ctrl+Shift+B)"))),
      m_disputes(
          panelButton("dispute pages", tr("Disputes"), tr("Decide the disputes in the gallery (Ctrl+Shift+J)"))),
      m_doubtPages(panelButton("doubt pages", tr("Continue"), tr("Judge the doubts in the gallery (Ctrl+D)"))),
      m_target(chooser(
          "target",
          tr("The greatest share of 5 s windows with an error that you want to certify, and its likely cost"))),
      m_spotPages(
          panelButton("spot pages", tr("Continue"), tr("Judge random windows in the gallery (Ctrl+Shift+K)"))) {
    auto* body = new QWidget;
    body->setLayout(m_steps);
    setWidget(body);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_steps->setContentsMargins(6, 4, 6, 2);
    m_steps->setSpacing(2);

    auto* scope = new QHBoxLayout;
    for (QWidget* part : std::initializer_list<QWidget*>{plainLabel(tr("Certify")), m_peaks, m_allPoints})
        scope->addWidget(part);
    scope->addStretch();
    m_steps->addLayout(scope);
    m_allPoints->setObjectName("all points");
    m_peaks->setToolTip(tr("Doubts, checked time and the spot check are about the peaks alone"));
    m_allPoints->setToolTip(tr("They are about onset, notch and diastolic peak too"));
    m_strictness->setObjectName("strictness");
    m_strictness->setAccessibleName(tr("Strictness"));
    m_strictness->setToolTip(tr("Further right sets more time aside, and leaves fewer errors"));
    m_strictness->setRange(0, sliderSteps);
    for (QWidget* control : std::initializer_list<QWidget*>{m_peaks, m_allPoints, m_strictness})
        control->setFocusPolicy(Qt::TabFocus);
    for (std::size_t i = 0; i < SpotCheckModel::targets.size(); ++i)
        m_target->addItem({});

    m_layerText = addStep("layer step", tr("1  My layer"), {nullptr, m_start});
    m_setAsideText = addStep("set aside step", tr("2  Set aside"), {m_strictness});
    auto* decide = new QHBoxLayout;
    decide->addStretch();
    decide->addWidget(m_accept);
    decide->addWidget(m_borderline);
    m_steps->addLayout(decide);
    m_doubtsText = addStep("doubts step", tr("3  Doubts"), {nullptr, m_disputes, m_doubtPages});
    m_spotText = addStep("spot step", tr("4  Spot check"), {m_target, m_spotPages});
    QPushButton* write = panelButton("export step", tr("Reference set…"),
                                     tr("Write the labels and this certificate as HDF5, for programs (Ctrl+E)"));
    QPushButton* report =
        panelButton("report step", tr("Report…"),
                    tr("Write this certificate and the agreement as a page, for people (Ctrl+R)"));
    connect(report, &QPushButton::clicked, this, &ReviewPanel::reportWanted);
    m_certificateText = addStep("certificate step", tr("5  Certificate"), {nullptr, report, write});
    m_steps->addStretch();

    connect(m_peaks, &QRadioButton::clicked, &document, [&document] { document.setPoints(PointScope::Peaks); });
    connect(m_allPoints, &QRadioButton::clicked, &document, [&document] { document.setPoints(PointScope::All); });
    connect(m_start, &QPushButton::clicked, this, &ReviewPanel::layerWanted);
    connect(write, &QPushButton::clicked, this, &ReviewPanel::exportWanted);
    connect(m_strictness, &QSlider::valueChanged, &document,
            [&document](int step) { document.setStrictness(1.0 * step / sliderSteps); });
    connect(m_accept, &QPushButton::clicked, &editor, &Editor::acceptAllProposals);
    connect(m_target, &QComboBox::activated, &spots,
            [&spots](int row) { spots.setTarget(SpotCheckModel::targets.at(row)); });
    for (const auto& step : {std::pair{m_borderline, PageKind::Borderline},
                             {m_disputes, PageKind::Disputes},
                             {m_doubtPages, PageKind::Doubts},
                             {m_spotPages, PageKind::SpotCheck}})
        connect(step.first, &QPushButton::clicked, &gallery,
                [&gallery, kind = step.second] { gallery.open(kind); });

    m_refresh.setSingleShot(true);
    m_refresh.setInterval(100);
    connect(&m_refresh, &QTimer::timeout, this, &ReviewPanel::refresh);
    const auto later = [this] {
        if (isVisible())
            m_refresh.start();
    };
    connect(&doubts, &DoubtModel::changed, this, later);
    connect(&spots, &SpotCheckModel::changed, this, later);
    connect(&document, &Document::activeChanged, this, later);
    connect(&document, &Document::strictnessChanged, this, &ReviewPanel::refreshSetAside);
}

QLabel* ReviewPanel::addStep(const char* name, const QString& title, const QList<QWidget*>& controls) {
    QLabel* heading = plainLabel(title, Qt::AlignLeft | Qt::AlignVCenter);
    QFont bold = font();
    bold.setBold(true);
    heading->setFont(bold);
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    row->addWidget(heading);
    for (QWidget* control : controls) {
        if (control)
            row->addWidget(control, qobject_cast<QPushButton*>(control) ? 0 : 1);
        else
            row->addStretch(1);
    }
    QLabel* text = plainLabel();
    text->setObjectName(name);
    text->setWordWrap(true);
    text->setIndent(fontMetrics().horizontalAdvance("0  "));
    m_steps->addSpacing(5);
    m_steps->addLayout(row);
    m_steps->addWidget(text);
    return text;
}

void ReviewPanel::refresh() {
    const Layer& layer = m_document.active().layer();
    const bool isOwn = m_document.isOwn(layer);
    (m_document.points() == PointScope::All ? m_allPoints : m_peaks)->setChecked(true);
    m_start->setVisible(!isOwn);
    m_start->setText(m_document.ownLayer() ? tr("Go to it") : tr("Start…"));
    m_layerText->setText(isOwn ? tr("Done: %1.").arg(qt(layer.name))
                               : tr("The figures below are those of %1.").arg(qt(layer.name)));
    m_disputes->setVisible(!layer.disputes.empty());
    refreshSetAside();
    refreshDoubts();

    const bool isReady = m_doubts.hasQueue() && m_doubts.evidence();
    if (!isReady) {
        m_certificateText->clear();
        refreshSpotCheck(m_spots.sample());
        return;
    }
    const Certificate certificate =
        certificateOf(layer, *m_doubts.evidence(), m_doubts.risks(), m_document.review().log());
    const CertificateText text = certificateText(certificate);
    const bool isEarly = isOwn && !m_document.proposals().empty();
    m_certificateText->setText(qt(joined({isEarly ? "Step 2 is not done yet, and will change this." : "", text.kept,
                                          text.bound, text.estimate, text.disputes},
                                         " "))
                                   .simplified());
    m_certificateText->setToolTip(tipText(joined(text.lines(), "\n")));
    refreshSpotCheck(m_spots.sample());
}

void ReviewPanel::refreshSetAside() {
    const QSignalBlocker quiet(m_strictness);
    m_strictness->setValue(qRound(m_document.strictness() * sliderSteps));
    const Evidence* evidence = m_doubts.hasQueue() ? m_doubts.evidence() : nullptr;
    const bool hasProposals = evidence && !evidence->quality.name.empty();
    m_strictness->setEnabled(hasProposals && !evidence->quality.grades.steps().empty());
    m_accept->setEnabled(hasProposals);
    m_borderline->setVisible(hasProposals);
    if (!hasProposals) {
        m_setAsideText->setText(m_document.isBlind() ? tr("Proposals are hidden in blind mode.")
                                : evidence           ? tr("There are no proposals: quality has no result.")
                                                     : tr("Waiting for the analysis."));
        return;
    }
    const Layer& layer = m_document.active().layer();
    const Channel& signal = m_document.signal();
    Layer accepted{.artifacts = layer.artifacts, .rejected = layer.rejected, .checked = layer.checked};
    const Change change = acceptUnseen(accepted, m_document.artifactsAtStrictness(), evidence->quality.artifacts,
                                       m_document.strictness());
    applyChange(accepted, change);
    const SpanSet lost = SpanSet(accepted.artifactSpans()) | m_document.recording()->gaps;
    const double kept = 1 - static_cast<double>(lost.totalLength()) / static_cast<double>(signal.length());
    QString text = (change.empty() ? tr("Done: keeps %1%") : tr("Would keep %1%"))
                       .arg(std::floor(1000 * kept) / 10, 0, 'f', 1);
    if (evidence->model)
        text += tr(", with %1 in it")
                    .arg(qt(estimateText(
                        expectedErrorsOutside(m_doubts.risks(), lost | SpanSet(layer.checkedSpans())), "error")));
    m_setAsideText->setText(text + ".");
    m_accept->setEnabled(!change.empty());
    const std::size_t borderline = borderlineStretches(layer, *evidence, m_document.strictness()).size();
    m_borderline->setText(tr("Look at %1 borderline").arg(borderline));
    m_borderline->setEnabled(borderline > 0);
}

void ReviewPanel::refreshDoubts() {
    if (!m_doubts.error().isEmpty() || !m_doubts.hasQueue() || !m_doubts.evidence()) {
        m_doubtsText->setText(!m_doubts.error().isEmpty() ? m_doubts.error()
                              : m_doubts.waiting()        ? tr("Waiting for the analysis.")
                                                          : tr("Put a layer with beats on the trace."));
        return;
    }
    const Layer& layer = m_document.active().layer();
    const Evidence& evidence = *m_doubts.evidence();
    const std::vector<Doubt> doubts = stillOpen(m_doubts.openDoubts(), layer, m_document.points());
    QString text = doubts.empty() ? tr("Done: none is worth a look")
                                  : tr("%1, %2").arg(qt(counted(std::ssize(doubts), "tile")),
                                                     timeForTiles(m_document, std::ssize(doubts)));
    if (evidence.model && !doubts.empty()) {
        const SpanSet gone =
            SpanSet(spansOf(doubts)) | SpanSet(layer.artifactSpans()) | SpanSet(layer.checkedSpans()) |
            SpanSet(spansOf(openProposals(layer, evidence.quality.artifacts))) | m_document.recording()->gaps;
        text += tr("; leaves %1").arg(qt(estimateText(expectedErrorsOutside(m_doubts.risks(), gone), "error")));
    }
    if (const auto reason = m_doubts.filter())
        text += tr(" (only: %1)").arg(qt(lowered(reasonText(*reason))));
    m_doubtsText->setText(text + ".");
}

void ReviewPanel::refreshSpotCheck(const SpotSample& sample) {
    const double expected = m_spots.expectedShare(sample);
    for (int row = 0; row < m_target->count(); ++row) {
        const double target = SpotCheckModel::targets.at(row);
        const std::optional<Index> needed = sample.windowsNeeded(target, expected);
        const QString cost = !needed                     ? tr("out of reach")
                             : *needed == sample.windows ? tr("met")
                                                         : tr("~%1 windows").arg(*needed);
        m_target->setItemText(row, tr("≤ %1% wrong: %2").arg(100 * target).arg(cost));
        if (target == m_spots.target())
            m_target->setCurrentIndex(row);
    }
    m_spotText->setText(m_spots.summary(sample));
}

} // namespace plethora
