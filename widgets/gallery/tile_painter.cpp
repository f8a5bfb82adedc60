#include "widgets/gallery/tile_painter.h"

#include "core/signal/descriptive.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/strips.h"
#include "widgets/base/theme.h"

#include <QPainter>

namespace plethora {

namespace {

constexpr double tileMarkRadius = 2.8;
constexpr double changeRadius = 6.5;
constexpr double tickHeight = 5;
constexpr double tickRowHeight = 9;

QString answerText(const Tile& tile, const GalleryPage& page) {
    if (tile.answer == Answer::SetAside)
        return QObject::tr("set aside");
    if (tile.answer == Answer::CannotTell)
        return tile.dispute ? QObject::tr("open") : QObject::tr("cannot tell");
    if (tile.dispute)
        return tile.answer == Answer::Change ? QObject::tr("as %1").arg(qt(page.candidates[tile.candidate].name))
                                             : QObject::tr("as it is");
    if (page.kind == PageKind::SpotCheck)
        return tile.answer == Answer::Change ? QObject::tr("wrong")
               : tile.isAsPreselected()      ? ""
                                             : QObject::tr("mended");
    if (!tile.fix.artifacts.empty())
        return QObject::tr("keep");
    return tile.isAsPreselected()                                                  ? ""
           : tile.answer == Answer::Keep && tile.clicks.empty() && !tile.wasEdited ? QObject::tr("as it is")
                                                                                   : QObject::tr("changed");
}

class TilePainter {
public:
    TilePainter(QPainter& painter, const GalleryController& gallery, const Tile& tile, const TileTrace& trace,
                const QPalette& palette)
        : m_painter(painter), m_gallery(gallery), m_tile(tile), m_trace(trace), m_palette(palette) {}

    void paintBands() const {
        for (const Span span : m_gallery.setAside().partsIn(m_tile.view))
            fillInStrips(m_painter, band(span), theme::withAlpha(theme::artifactColour(m_palette), 0.25));
        if (m_tile.answer == Answer::SetAside)
            return;
        // Time that is set aside is not judged, unless that is the question.
        const std::vector<Span> judged = m_gallery.page().kind == PageKind::SpotCheck
                                             ? m_gallery.setAside().complementIn(m_tile.span)
                                             : std::vector{m_tile.span};
        for (const Span span : judged)
            fillInStrips(m_painter, band(span).adjusted(-2, 0, 2, 0),
                         theme::withAlpha(m_palette.color(QPalette::Highlight), 0.11));
    }

    void paintSignal() const {
        m_painter.setPen(QPen(theme::traceColour(m_palette), 1));
        for (const QPolygonF& line : m_trace.lines)
            m_painter.drawPolyline(line);
    }

    /// The ECG's beats along the bottom, and above them a row for each candidate.
    void paintTicks() const {
        double bottom = m_trace.frame.bottom() - 1;
        const auto tick = [&](Index position) {
            m_painter.drawLine(
                QLineF(m_trace.map.x(position), bottom - tickHeight, m_trace.map.x(position), bottom));
        };
        const std::span<const Index> heartbeats = m_gallery.heartbeats();
        m_painter.setPen(QPen(theme::ink(m_palette, 0.75), 1.5));
        for (auto beat = std::ranges::lower_bound(heartbeats, m_tile.view.begin);
             beat != heartbeats.end() && *beat < m_tile.view.end; ++beat)
            tick(*beat);
        const PointKind kind =
            m_tile.dispute && m_tile.dispute->topic.isOnPoint() ? m_tile.dispute->topic.point : PointKind::Peak;
        for (const Layer& candidate : m_gallery.page().candidates) {
            bottom -= tickRowHeight;
            const LayerEntry* entry = m_gallery.document().find(candidate.name);
            const QColor colour = theme::layerColour(entry ? entry->colour : 0, m_palette);
            m_painter.setPen(QPen(colour, 2));
            for (const Beat& beat : beatsInView(candidate))
                if (beat[kind].placed())
                    tick(beat[kind].position());
            for (const Span span : SpanSet(candidate.artifactSpans()).partsIn(m_tile.view))
                m_painter.fillRect(QRectF(band(span).left(), bottom - 3, band(span).width(), 2), colour);
        }
    }

    void paintMarks() const {
        const LayerEntry& active = m_gallery.document().active();
        const std::vector<Beat> before = beatsInView(active.layer());
        const std::vector<Beat> after = beatsInView(m_gallery.outcome());
        const bool showsAll = m_gallery.document().points() == PointScope::All ||
                              (m_tile.dispute && m_tile.dispute->topic.isOnPoint());
        const QColor colour = theme::layerColour(active.colour, m_palette);
        const auto has = [](const std::vector<Beat>& beats, PointKind kind, Index position) {
            return std::ranges::any_of(beats, [&](const Beat& beat) { return beat[kind].position() == position; });
        };
        for (const PointKind kind : pointKinds) {
            if (kind != PointKind::Peak && !showsAll)
                continue;
            for (const Beat& beat : after) {
                if (!beat[kind].placed())
                    continue;
                theme::paintMarker(m_painter, place(beat[kind].position()),
                                   {kind, beat[kind].state(), Origin::Algorithm, colour, tileMarkRadius},
                                   m_palette);
                if (!has(before, kind, beat[kind].position()))
                    ring(beat[kind].position(), QPen(theme::alertColour(m_palette), 2));
            }
            for (const Beat& beat : before)
                if (beat[kind].placed() && !has(after, kind, beat[kind].position()))
                    cross(beat[kind].position(), kind == PointKind::Peak ? changeRadius - 1 : tileMarkRadius);
        }
        if (m_tile.answer != Answer::Keep || m_tile.wasEdited)
            return;
        // What is in doubt, and stays as it is.
        const QPen faint(theme::ink(m_palette, 0.7), 1, Qt::DotLine);
        for (const Index anchor : m_tile.fix.deleted)
            ring(anchor, faint);
        for (const Beat& beat : m_tile.fix.placed)
            ring(beat.anchor(), faint);
    }

    void paintWords() const {
        const QRectF head = m_trace.frame.adjusted(4, 0, -4, 0);
        m_painter.setPen(theme::ink(m_palette, 0.7));
        m_painter.drawText(head, Qt::AlignLeft | Qt::AlignTop,
                           m_gallery.viewport().timeText(m_tile.span.middle(), 0));
        m_painter.setPen(m_tile.isAsPreselected() ? theme::ink(m_palette, 0.7) : theme::alertColour(m_palette));
        const QString answer = m_painter.fontMetrics().elidedText(answerText(m_tile, m_gallery.page()),
                                                                  Qt::ElideRight, qRound(0.6 * head.width()));
        m_painter.drawText(head, Qt::AlignRight | Qt::AlignTop | Qt::TextSingleLine, answer);
    }

    void paintFocus() const {
        const QColor colour = m_palette.color(QPalette::Highlight);
        m_painter.setPen(QPen(colour, 1));
        if (const auto wave = m_gallery.wave())
            m_painter.drawLine(
                QLineF(m_trace.map.x(*wave), m_trace.frame.top(), m_trace.map.x(*wave), m_trace.frame.bottom()));
        m_painter.setPen(QPen(colour, 2));
        m_painter.setBrush(Qt::NoBrush);
        m_painter.drawRect(m_trace.frame.adjusted(1, 1, -1, -1));
    }

private:
    QRectF band(Span span) const {
        const QRectF inner = m_trace.map.band(span);
        return {inner.left(), m_trace.frame.top(), inner.width(), m_trace.frame.height()};
    }
    QPointF place(Index position) const {
        return {m_trace.map.x(position), m_trace.map.y(m_gallery.document().signal().at(position))};
    }
    std::vector<Beat> beatsInView(const Layer& layer) const {
        return layer.beats.slice(layer.beats.indicesTouching(m_tile.view));
    }

    void ring(Index position, const QPen& pen) const {
        m_painter.setPen(pen);
        m_painter.setBrush(Qt::NoBrush);
        m_painter.drawEllipse(place(position), changeRadius, changeRadius);
    }
    void cross(Index position, double radius) const {
        m_painter.setPen(QPen(theme::alertColour(m_palette), 2));
        for (const QPointF arm : {QPointF(radius, radius), QPointF(radius, -radius)})
            m_painter.drawLine(place(position) - arm, place(position) + arm);
    }

    QPainter& m_painter;
    const GalleryController& m_gallery;
    const Tile& m_tile;
    const TileTrace& m_trace;
    const QPalette& m_palette;
};

} // namespace

TileTrace traceOf(const Tile& tile, const Channel& signal, QRectF frame, double lineHeight,
                  std::size_t candidates) {
    const double ticks = tickHeight + tickRowHeight * static_cast<double>(candidates);
    TileTrace trace{frame,
                    {frame.adjusted(0, lineHeight - 2, 0, -ticks), static_cast<double>(tile.view.begin),
                     static_cast<double>(tile.view.length())}};
    const std::vector<double> values = signal.read(tile.view);
    std::vector<double> present = values;
    std::erase_if(present, [](double value) { return std::isnan(value); });
    if (present.empty())
        return trace;
    // A spike must not flatten the pulses.
    const double low = quantile(present, 0.005);
    const double high = quantile(present, 0.995);
    const double room = high > low ? 0.1 * (high - low) : 1;
    trace.map.values = {low - room, high + room};

    // Of the samples under a pixel, the lowest and the highest are drawn.
    const Index step = std::max<Index>(1, std::llround(1 / trace.map.pixelsPerSample()));
    trace.lines.emplace_back();
    for (Index first = 0; first < std::ssize(values); first += step) {
        const auto part = std::span(values).subspan(first, std::min(step, std::ssize(values) - first));
        if (std::ranges::any_of(part, [](double value) { return std::isnan(value); })) {
            trace.lines.emplace_back();
            continue;
        }
        const auto [lowest, highest] = std::ranges::minmax_element(part);
        for (const auto sample : {std::min(lowest, highest), std::max(lowest, highest)})
            trace.lines.back() << QPointF(trace.map.x(tile.view.begin + first + (sample - part.begin())),
                                          trace.map.freeY(*sample));
    }
    std::erase_if(trace.lines, [](const QPolygonF& line) { return line.empty(); });
    return trace;
}

void paintTile(QPainter& painter, const GalleryController& gallery, Index number, const TileTrace& trace,
               const QPalette& palette) {
    painter.save();
    painter.setClipRect(trace.frame);
    painter.fillRect(trace.frame, palette.color(QPalette::Base));
    const TilePainter tile(painter, gallery, gallery.page().tiles[number], trace, palette);
    tile.paintBands();
    painter.setRenderHint(QPainter::Antialiasing);
    tile.paintSignal();
    tile.paintTicks();
    tile.paintMarks();
    tile.paintWords();
    if (number == gallery.focus())
        tile.paintFocus();
    painter.restore();
}

} // namespace plethora
