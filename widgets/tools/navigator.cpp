#include "widgets/tools/navigator.h"

#include "core/text/text.h"
#include "widgets/base/qt_text.h"
#include "widgets/document/stepping.h"

namespace plethora {

Navigator::Navigator(Document& document, Viewport& viewport, const AgreementModel& agreement)
    : m_document(document), m_viewport(viewport), m_agreement(agreement) {
    connect(&document, &Document::selectionChanged, this, [this] {
        if (const auto* point = m_document.selected<PointRef>())
            m_kind = point->kind;
    });
}

const PointRef* Navigator::visiblePoint() const {
    return m_document.selectionExtent().overlaps(m_viewport.span()) ? m_document.selected<PointRef>() : nullptr;
}

void Navigator::show(Selection selection) {
    m_document.select(std::move(selection));
    m_viewport.reveal(m_document.selectionExtent().begin);
}

void Navigator::stepBeat(int direction) {
    const BeatList& beats = m_document.active().layer().beats;
    Index target = beats.lowerBound(m_viewport.cursor()) - (direction < 0 ? 1 : 0);
    if (const PointRef* point = visiblePoint())
        target = point->beat + direction;
    if (Span{0, beats.size()}.contains(target))
        show(PointRef{target, m_kind});
    else
        emit message(direction > 0 ? tr("There is no later beat.") : tr("There is no earlier beat."));
}

void Navigator::stepPoint(int direction) {
    if (const PointRef* point = visiblePoint()) {
        const Index kinds = std::ssize(pointKinds);
        const Span all{0, m_document.active().layer().beats.size() * kinds};
        const Index target = all.clamp(point->beat * kinds + static_cast<Index>(point->kind) + direction);
        show(PointRef{target / kinds, pointKinds.at(target % kinds)});
    } else {
        stepBeat(direction);
    }
}

void Navigator::stepArtifact(int direction) {
    const std::vector<Artifact>& intervals = m_document.active().layer().artifacts;
    const auto* chosen = m_document.selected<Artifact>();
    const bool fromChosen = chosen && chosen->span.overlaps(m_viewport.span());
    const Artifact from = fromChosen ? *chosen : Artifact{{m_viewport.cursor(), 0}};
    const auto next =
        direction > 0 ? std::ranges::upper_bound(intervals, from) : std::ranges::lower_bound(intervals, from);
    if (next == (direction > 0 ? intervals.end() : intervals.begin()))
        emit message(direction > 0 ? tr("There is no later interval.") : tr("There is no earlier interval."));
    else
        show(direction > 0 ? *next : next[-1]);
}

void Navigator::showPlace(Index position) {
    const BeatList& beats = m_document.active().layer().beats;
    const Span holder = beats.indicesTouching({position, position + 1});
    Selection selection;
    for (const PointKind kind : pointKinds)
        if (!holder.empty() && beats[holder.begin][kind].position() == position)
            selection = PointRef{holder.begin, kind};
    m_document.select(selection);
    m_viewport.centreOn(static_cast<double>(position));
    m_viewport.setCursor(position);
}

Index Navigator::advance(const std::vector<Index>& places, int direction) {
    const Span view = m_viewport.span();
    const Index from = m_dispute && view.contains(*m_dispute) ? *m_dispute
                       : direction > 0                        ? view.begin - 1
                                                              : view.end;
    const Index number = stepAround(places, from, direction);
    showPlace(places[number]);
    m_dispute = places[number];
    return number;
}

void Navigator::showPair() {
    for (const std::string& name : {m_agreement.reference(), m_agreement.test()})
        if (const LayerEntry* entry = m_document.find(name);
            entry && entry->givesBeats() && !entry->shown.inLane && entry != &m_document.active())
            m_document.setShown(name, {true, entry->shown.overlaid, entry->shown.inRate});
}

void Navigator::stepThrough(const std::vector<Index>& places, const QString& what) {
    showPair();
    if (places.empty())
        emit message(tr("%1: no beat is behind this.").arg(what));
    else
        emit message(tr("%1: %2 of %3. Click again for the next.")
                         .arg(what, QString::number(advance(places, 1) + 1), QString::number(places.size())));
}

void Navigator::stepMatch() {
    const Agreement* pair = m_agreement.chosenPair();
    if (!pair)
        return;
    const Pairs pairs = Pairing(m_document.find(pair->reference)->layer(), m_document.find(pair->test)->layer(),
                                m_document.signal(), m_document.recording()->gaps, pair->options)
                            .within(pair->options.toleranceMs);
    std::vector<Index> places(pairs.pairs.size());
    std::ranges::transform(pairs.pairs, places.begin(), &PointPair::test);
    stepThrough(places, tr("Matched"));
}

void Navigator::stepDispute(int direction, Dispute which) {
    showPair();
    const Agreement* pair = m_agreement.chosenPair();
    if (!pair)
        return;
    std::vector<Index> places;
    if (which != Dispute::FalseNegative)
        places = pair->falsePositives;
    if (which != Dispute::FalsePositive)
        places.insert(places.end(), pair->falseNegatives.begin(), pair->falseNegatives.end());
    if (places.empty()) {
        emit message(
            tr("There is no such disagreement between %1 and %2.").arg(qt(pair->reference), qt(pair->test)));
        return;
    }
    std::ranges::sort(places);
    const Index number = advance(places, direction);
    const Index position = places[number];
    const bool inTest = std::ranges::binary_search(pair->falsePositives, position);
    emit message(tr("%1 of %2: %3 has this %4, and %5 does not.")
                     .arg(QString::number(number + 1), QString::number(places.size()),
                          qt(inTest ? pair->test : pair->reference), proseName(pair->options.point),
                          qt(inTest ? pair->reference : pair->test)));
}

void Navigator::stepProposal(int direction) {
    const std::vector<Artifact>& open = m_document.proposals();
    if (open.empty()) {
        emit message(tr("No proposed artifact is open."));
        return;
    }
    // Going by the edge that comes first passes over the one that holds the cursor.
    const auto nearEdge = [&](const Artifact& proposal) {
        return direction > 0 ? proposal.span.begin : proposal.span.end - 1;
    };
    const Span span = open[stepAround(open, m_viewport.cursor(), direction, nearEdge)].span;
    // A long one is shown from its start, with what leads up to it.
    const double middle = static_cast<double>(span.begin) +
                          std::min(static_cast<double>(span.length()) / 2, 0.35 * m_viewport.length());
    m_document.select({});
    m_viewport.centreOn(middle);
    m_viewport.setCursor(static_cast<Index>(middle));
}

void Navigator::stepLayer(int direction) {
    const std::vector<LayerEntry>& entries = m_document.entries();
    if (const LayerEntry* current = m_document.find(m_document.active().layer().name))
        m_document.setActive(
            entries[(current - entries.data() + direction + std::ssize(entries)) % std::ssize(entries)]
                .layer()
                .name);
}

void Navigator::stepCursor(double share) {
    const Index step = std::max<Index>(1, std::llround(std::abs(share) * m_viewport.length()));
    m_viewport.reveal(m_viewport.cursor() + (share < 0 ? -step : step));
}

bool Navigator::goTo(const QString& time) {
    const Channel& signal = m_document.signal();
    const double duration = signal.seconds(signal.length());
    const auto clock = time.count(':') == 2 ? m_viewport.clockS() : std::nullopt;
    auto seconds = parseElapsed(time.toStdString());
    if (seconds && clock) // its next coming, from the start of the view's day
        seconds = std::fmod(*seconds - *clock + 86400, 86400) +
                  86400 * std::floor(signal.seconds(m_viewport.cursor()) / 86400);
    if (!seconds || *seconds > duration) {
        emit message(tr("\"%1\" is no time from %2 to %3.")
                         .arg(time, m_viewport.timeText(0, 0), m_viewport.timeText(signal.length(), 0)));
        return false;
    }
    m_viewport.centreOn(*seconds * signal.rateHz);
    m_viewport.setCursor(signal.samples(*seconds));
    return true;
}

} // namespace plethora
