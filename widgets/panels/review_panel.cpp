#include "widgets/panels/review_panel.h"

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
    m_toWrong = panelButton(
        "wrong windows", {},
        tr("Show the next of them on the trace. Correct it, and press Return to mark the view as checked"));
    m_steps->addWidget(m_toWrong, 0, Qt::AlignRight);
    m_toWrong->hide();
    connect(m_toWrong, &QPushButton::clicked, this, [this] { emit wrongWindowsWanted(m_stillWrong); });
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
        m_job.cancel(); // its figures are out of date
        if (isVisible())
            m_refresh.start();
    };
    connect(&doubts, &DoubtModel::changed, this, later);
    connect(&spots, &SpotCheckModel::changed, this, later);
    connect(&document, &Document::activeChanged, this, later);
    connect(&document, &Document::strictnessChanged, this, &ReviewPanel::refresh);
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
    m_layerText->setText(
        isOwn && layer.beats.empty()
            ? tr("%1 has no beats yet. Label them on the trace: P places a peak, and Shift+S all in view.")
                  .arg(qt(layer.name))
        : isOwn ? tr("Done: %1.").arg(qt(layer.name))
                : tr("The figures below are those of %1.").arg(qt(layer.name)));
    m_disputes->setVisible(!layer.disputes.empty());
    const QSignalBlocker quiet(m_strictness);
    m_strictness->setValue(qRound(m_document.strictness() * sliderSteps));

    ReviewState state{layer,
                      m_document.recording(),
                      m_doubts.hasQueue() ? m_doubts.evidence() : nullptr,
                      m_doubts.risks(),
                      m_doubts.openDoubts(),
                      m_document.artifactsAtStrictness(),
                      m_document.review().log(),
                      m_document.points(),
                      m_document.strictness(),
                      m_spots.seed()};
    m_strictness->setEnabled(state.evidence && !state.evidence->quality.grades.steps().empty());
    m_job.start([state = std::move(state)](Progress&) { return standingOf(state); },
                [this](const Standing& standing) {
                    showSetAside(standing.setAside);
                    showDoubts(standing.doubts);
                    showSpotCheck(standing);
                    showCertificate(standing.certificate);
                },
                [this](const std::exception& error) {
                    for (QLabel* text : {m_setAsideText, m_doubtsText, m_spotText, m_certificateText})
                        text->setText(tr("This could not be worked out: %1").arg(qt(error.what())));
                });
}

void ReviewPanel::showCertificate(const std::optional<Certificate>& certificate) {
    if (!certificate) {
        m_certificateText->clear();
        return;
    }
    const CertificateText text = certificateText(*certificate);
    const bool isEarly = !m_document.proposals().empty();
    QStringList lines{isEarly ? tr("Step 2 is not done yet, and will change this.") : "", qt(text.kept),
                      qt(text.bound), qt(text.estimate), qt(text.disputes)};
    lines.removeAll("");
    m_certificateText->setText(lines.join("\n"));
    m_certificateText->setToolTip(tipText(joined(text.lines(), "\n")));
}

void ReviewPanel::showSetAside(const std::optional<Standing::SetAside>& step) {
    m_accept->setEnabled(step && !step->isDone);
    m_borderline->setVisible(step.has_value());
    if (!step) {
        m_setAsideText->setText(m_document.isBlind()  ? tr("Proposals are hidden in blind mode.")
                                : m_doubts.hasQueue() ? tr("There are no proposals: quality has no result.")
                                                      : tr("Waiting for the analysis."));
        return;
    }
    QString text = (step->isDone ? tr("Done: keeps %1%") : tr("Would keep %1%"))
                       .arg(std::floor(1000 * step->keptShare) / 10, 0, 'f', 1);
    if (step->errorsKept)
        text += tr(", with %1 in it").arg(qt(estimateText(*step->errorsKept, "error")));
    m_setAsideText->setText(text + ".");
    m_borderline->setText(tr("Look at %1 borderline").arg(step->borderline));
    m_borderline->setEnabled(step->borderline > 0);
}

void ReviewPanel::showDoubts(const std::optional<Standing::Doubts>& step) {
    if (!m_doubts.error().isEmpty() || !step) {
        m_doubtsText->setText(!m_doubts.error().isEmpty() ? m_doubts.error()
                              : m_doubts.waiting()        ? tr("Waiting for the analysis.")
                                                          : tr("Put a layer with beats on the trace."));
        return;
    }
    QString text = step->tiles == 0
                       ? (m_document.active().layer().beats.empty() ? tr("There are no beats to doubt")
                                                                    : tr("Done: none is worth a look"))
                       : tr("%1, %2").arg(qt(counted(step->tiles, "tile")), timeForTiles(m_document, step->tiles));
    if (step->errorsLeft && step->tiles > 0)
        text += tr("; leaves %1").arg(qt(estimateText(*step->errorsLeft, "error")));
    if (const auto reason = m_doubts.filter())
        text += tr(" (only: %1)").arg(qt(lowered(reasonText(*reason))));
    m_doubtsText->setText(text + ".");
}

void ReviewPanel::showSpotCheck(const Standing& standing) {
    const SpotSample& sample = standing.sample;
    m_stillWrong.resize(sample.stillWrong.size());
    std::ranges::transform(sample.stillWrong, m_stillWrong.begin(), &Span::middle);
    m_toWrong->setText(tr("Go to %1").arg(qt(counted(std::ssize(m_stillWrong), "uncorrected window"))));
    m_toWrong->setVisible(!m_stillWrong.empty());
    // Time that is still to be set aside holds most errors, and would swell the forecast.
    const bool isEarly = standing.setAside && !standing.setAside->isDone && sample.windows == 0 &&
                         m_document.active().layer().artifacts.empty();
    for (int row = 0; row < m_target->count(); ++row) {
        const double target = SpotCheckModel::targets.at(row);
        const std::optional<Index> needed = sample.windowsNeeded(target, standing.expectedWrongShare);
        const Index fewest = sample.windowsNeededAt(target, 0).value_or(0);
        const QString cost = isEarly                     ? tr("after step 2")
                             : !needed                   ? tr("out of reach")
                             : *needed == sample.windows ? tr("met")
                             : fewest >= *needed         ? tr("%1 windows").arg(*needed)
                                                         : tr("%1 to ~%2").arg(fewest).arg(*needed);
        m_target->setItemText(row, tr("≤ %1% wrong: %2").arg(100 * target).arg(cost));
        if (target == m_spots.target())
            m_target->setCurrentIndex(row);
    }
    m_spotText->setText(isEarly ? tr("Random windows measure the errors that are left.")
                                : m_spots.summary(sample, standing.expectedWrongShare));
}

} // namespace plethora
