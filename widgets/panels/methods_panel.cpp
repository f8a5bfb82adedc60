#include "widgets/panels/methods_panel.h"

#include "core/detect/registry.h"
#include "widgets/base/qt_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>

namespace plethora {
namespace {

constexpr std::size_t furthestShown = 20;

std::vector<Index> errorPlaces(const Pairs& found, bool byTiming) {
    std::vector<Index> places;
    if (byTiming) {
        std::vector<PointPair> pairs = found.pairs;
        std::ranges::stable_sort(pairs, std::greater(),
                                 [](const PointPair& pair) { return std::abs(pair.errorMs); });
        for (const PointPair& pair : std::span(pairs).first(std::min(pairs.size(), furthestShown)))
            places.push_back(pair.test);
    } else {
        places = found.falsePositives;
        places.insert(places.end(), found.missedPlaces.begin(), found.missedPlaces.end());
    }
    std::ranges::sort(places);
    return places;
}

} // namespace

MethodsPanel::MethodsPanel(Document& document, const Viewport& viewport, AgreementModel& agreement,
                           Navigator& navigator)
    : m_document(document), m_viewport(viewport), m_agreement(agreement), m_navigator(navigator),
      m_title(new ElidedLabel), m_scope(chooser("methods scope", tr("The time that is scored"))),
      m_onlyOwn(new QCheckBox(tr("Only where consensus is right"))), m_table(new MethodTableView) {
    m_onlyOwn->setToolTip(
        tr("A click on an F1 passes over the errors that consensus makes too. The figures stay as they are"));
    m_onlyOwn->setFocusPolicy(Qt::TabFocus);
    m_title->setObjectName("methods title");
    m_scope->addItems({tr("The recording"), tr("The view")});
    m_scope->setMinimumWidth(fontMetrics().horizontalAdvance("0") * 17);
    QPushButton* save = panelButton("export methods", tr("Export…"), tr("Write the table as CSV"));
    auto* head = new QHBoxLayout;
    head->addWidget(m_title, 1);
    head->addWidget(m_onlyOwn);
    head->addWidget(m_scope);
    head->addWidget(save);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 2, 0);
    layout->setSpacing(2);
    layout->addLayout(head);
    layout->addWidget(m_table);

    m_due.setSingleShot(true);
    m_due.setInterval(100);
    const auto soon = [this] {
        if (isVisible())
            m_due.start();
    };
    connect(&m_due, &QTimer::timeout, this, &MethodsPanel::compute);
    connect(&agreement, &AgreementModel::changed, this, soon);
    connect(&viewport, &Viewport::changed, this, [this, soon] {
        if (m_scope->currentIndex() > 0)
            soon();
    });
    connect(m_scope, &QComboBox::activated, this, soon);
    connect(save, &QPushButton::clicked, this, [this] { emit exportWanted(m_table->rows()); });
    connect(m_table, &MethodTableView::chosen, this, &MethodsPanel::goToErrors);
}

Span MethodsPanel::scope() const {
    return m_scope->currentIndex() == 0 ? m_document.signal().whole()
                                        : m_viewport.span().clippedTo(m_document.signal().whole());
}

void MethodsPanel::compute() {
    const LayerEntry* reference = m_document.find(m_agreement.reference());
    if (!reference || !reference->ready()) {
        m_job.cancel();
        m_title->setText(
            reference ? tr("The reference has no result yet.")
                      : tr("There is no reference: no labels, and no ECG. The Agreement panel can choose one."));
        m_table->setRows({});
        return;
    }
    const Source& source = reference->layer().source;
    const bool isCopy = source.kind == SourceKind::Rater && !source.startedFrom.empty() &&
                        source.startedFrom.front().kind == SourceKind::Algorithm;
    const QString title = isCopy ? tr("Against %1, a corrected copy of %2, which this favours.")
                                       .arg(qt(reference->layer().name), qt(source.startedFrom.front().id))
                                 : tr("Errors against %1").arg(qt(reference->layer().name)) +
                                       (m_agreement.referenceOptions().preset == Preset::Ecg
                                            ? tr(", which says nothing of the timing of points.")
                                            : tr(". Click a figure to go to its beats."));
    m_job.start([base = reference->layer(), layers = m_document.readyLayers(), recording = m_document.recording(),
                 options = m_agreement.options(), span = scope()](
                    Progress& progress) { return methodRows(base, layers, *recording, options, span, progress); },
                [this, title](std::vector<MethodRow> rows) {
                    m_title->setText(title);
                    m_table->setRows(std::move(rows));
                },
                [this](const std::exception& error) {
                    m_title->setText(qt(error.what()));
                    m_table->setRows({});
                });
}

void MethodsPanel::goToRateErrors(const Layer& reference, const Layer& test) {
    const QString what = tr("Where the rate of %1 is furthest off").arg(qt(test.name));
    m_errors.start(
        [reference, test, recording = m_document.recording(), span = scope(),
         options = m_agreement.options()](Progress&) {
            const Channel& signal = recording->signal();
            std::vector<RatePair> pairs =
                Comparison(reference, test, signal, recording->gaps, optionsForRates(options)).ratePairs();
            std::ranges::stable_sort(pairs, std::greater(),
                                     [](const RatePair& pair) { return std::abs(pair.test - pair.reference); });
            std::vector<Index> places;
            for (const RatePair& pair : pairs)
                if (const Index place = signal.samples(static_cast<double>(pair.second));
                    span.contains(place) && places.size() < furthestShown)
                    places.push_back(place);
            std::ranges::sort(places);
            return places;
        },
        [this, what](const std::vector<Index>& places) { m_navigator.stepThrough(places, what); },
        [this](const std::exception& error) { m_title->setText(qt(error.what())); });
    for (const std::string& name : {reference.name, test.name}) {
        const Shown shown = m_document.find(name)->shown;
        m_document.setShown(name, {shown.inLane, shown.overlaid, true});
    }
}

void MethodsPanel::goToErrors(const std::string& layer, const std::string& figure) {
    const LayerEntry* reference = m_document.find(m_agreement.reference());
    const LayerEntry* test = m_document.find(layer);
    if (reference && test && figure == "rate_mae_bpm") {
        goToRateErrors(reference->layer(), test->layer());
        return;
    }
    if (!reference || !test ||
        !areComparable(reference->layer(), test->layer(), *m_document.recording(), m_agreement.referenceOptions()))
        return;
    const auto kind = fromName<PointKind>(figure.substr(0, figure.find('_')));
    CompareOptions options = m_agreement.referenceOptions();
    options.point = kind.value_or(PointKind::Peak);
    const QString what = kind ? tr("%1: the points of %2 that are furthest off").arg(proseName(*kind), qt(layer))
                              : tr("False and missed beats of %1").arg(qt(layer));
    std::optional<Layer> rival;
    if (const LayerEntry* usual = m_document.find(defaultLayerName());
        m_onlyOwn->isChecked() && !kind && usual && usual->ready())
        rival = usual->layer();
    m_errors.start(
        [base = reference->layer(), other = test->layer(), recording = m_document.recording(), options,
         span = scope(), kind, rival](Progress&) {
            Pairs pairs =
                Pairing(base, other, recording->signal(), recording->gaps, options).within(options.toleranceMs);
            std::erase_if(pairs.pairs, [&](const PointPair& pair) { return !span.contains(pair.test); });
            std::vector<Index> places = errorPlaces(pairs, kind.has_value());
            std::erase_if(places, [&](Index place) { return !span.contains(place); });
            if (rival) {
                const Channel& signal = recording->signal();
                std::vector<Span> shared;
                for (const Index place : errorPlaces(
                         Pairing(base, *rival, signal, recording->gaps, options).within(options.toleranceMs),
                         false))
                    shared.push_back(Span{place, place + 1}.widened(signal.samples(options.toleranceMs / 1000)));
                std::erase_if(places, [near = SpanSet(shared)](Index place) { return near.contains(place); });
            }
            return places;
        },
        [this, what](const std::vector<Index>& places) { m_navigator.stepThrough(places, what); },
        [this](const std::exception& error) { m_title->setText(qt(error.what())); });
    m_agreement.examine(layer);
}

} // namespace plethora
