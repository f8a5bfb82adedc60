#include "widgets/timeline/scalogram_pane.h"

#include "core/signal/descriptive.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/strips.h"
#include "widgets/base/theme.h"
#include "widgets/timeline/curves.h"

#include <QPainter>
#include <QPainterPath>

namespace plethora {

ScalogramPane::ScalogramPane(Viewport& viewport, std::shared_ptr<const OpenRecording> recording,
                             const RateModel* rates)
    : TimePane(viewport), m_recording(std::move(recording)), m_rates(rates), m_tiles(m_recording) {
    setAccessibleName(tr("Scalogram"));
    setMinimumHeight(80);
    connect(&viewport, &Viewport::changed, this, &ScalogramPane::refresh);
    connect(&m_tiles, &ScalogramTiles::changed, this, &ScalogramPane::refresh);
    if (rates)
        connect(rates, &RateModel::changed, this, qOverload<>(&QWidget::update));
}

void ScalogramPane::setLook(const ScalogramLook& look) {
    m_look = look;
    refresh();
}

void ScalogramPane::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void ScalogramPane::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

int ScalogramPane::level() const {
    return m_tiles.levelFor(1 / map().pixelsPerSample());
}

void ScalogramPane::refresh() {
    m_pictures.clear();
    if (isVisible())
        m_tiles.want(level(), viewport().span());
    update();
}

ScalogramPane::Picture ScalogramPane::drawPicture(bool ofArchetype) const {
    const PlotMap plot = map();
    const int scales = m_tiles.settings().scales;
    const int shownLevel = level();
    // The painter smooths between the picture's pixels, so one for each column is enough, or a few for a wide one.
    constexpr double fewestPixels = 480;
    const int width = std::max(
        1, qRound(std::min(plot.area.width(), std::max(fewestPixels, std::ldexp(plot.length, -shownLevel)))));
    std::vector<std::optional<ScalogramTiles::Column>> columns(width);
    std::vector<double> ridges;
    for (int x = 0; x < width; ++x) {
        const double position = plot.begin + plot.length * (x + 0.5) / width;
        const auto column = columns[x] = m_tiles.column(shownLevel, position, ofArchetype);
        if (x % 4 != 0 || !column || m_recording->gaps.contains(std::llround(position)))
            continue;
        float ridge = 0;
        for (int scale = 0; scale < scales; ++scale)
            ridge = std::max(ridge, column->at(scale));
        ridges.push_back(ridge);
    }
    // The top colour goes by the usual column, so that an artifact burns out and does not black out the rest.
    const double top = std::min(quantile(ridges, 0.95), 1.5 * median(ridges)) / m_look.colours.gain;
    Picture picture{QImage(width, scales, QImage::Format_RGB32), top > 0 ? static_cast<float>(top) : 1};
    const ColourScale::Table table = m_look.colours.table();
    const auto steps = static_cast<float>(table.size());
    const float perStep = steps / picture.top;
    const QRgb waiting = theme::ink(palette(), 0.12).rgb();
    for (int scale = 0; scale < scales; ++scale) {
        auto* pixel = reinterpret_cast<QRgb*>(picture.image.scanLine(scales - 1 - scale));
        for (int x = 0; x < width; ++x) {
            const auto& column = columns[x];
            const float modulus = column ? column->at(scale) : -1;
            pixel[x] = modulus >= 0 ? table[static_cast<int>(std::min(steps - 1, modulus * perStep))] : waiting;
        }
    }
    return picture;
}

double ScalogramPane::yOf(double hz, const QRectF& area) const {
    const WaveletSettings& settings = m_tiles.settings();
    return area.bottom() - (settings.scaleOf(hz) + 0.5) / settings.scales * area.height();
}

void ScalogramPane::shadeEdges(QPainter& painter, const PlotMap& plot, bool ofArchetype) const {
    const WaveletSettings& settings = m_tiles.settings();
    const Channel& signal = m_recording->signal();
    const auto afterS = [&](double hz) { return settings.reachS(hz) + (ofArchetype ? settings.lagS(hz) : 0); };
    const Span near = plot.samples().widened(signal.samples(afterS(settings.lowHz)));
    std::vector<Span> holes{{-1, 0}, {signal.length(), signal.length() + 1}};
    const std::vector<Span>& gaps = m_recording->gaps.spans();
    for (auto gap = std::ranges::upper_bound(gaps, near.begin, {}, &Span::end);
         gap != gaps.end() && gap->begin < near.end; ++gap) {
        // A few missing samples disturb nothing, and gaps that touch on the screen are shaded as one.
        if (holes.size() > 2 && plot.x(gap->begin) - plot.x(holes.back().end) < 3)
            holes.back().end = gap->end;
        else if (signal.seconds(gap->length()) > 0.1 / settings.highHz)
            holes.push_back(*gap);
    }
    QPainterPath shade;
    shade.setFillRule(Qt::WindingFill);
    for (const Span hole : holes) {
        if (!near.overlaps(hole))
            continue;
        QPolygonF outline;
        for (int step = 0; step <= 24; ++step) {
            const double hz = settings.frequencyHz(step * settings.scales / 24.0 - 0.5);
            const auto at = [&](Index position) {
                return QPointF(std::clamp(plot.x(position), 0.0, 1.0 * width()), yOf(hz, plot.area));
            };
            outline.prepend(at(hole.begin - signal.samples(settings.reachS(hz))));
            outline.append(at(hole.end + signal.samples(afterS(hz))));
        }
        shade.addPolygon(outline);
    }
    if (const QRectF shaded = shade.boundingRect().intersected(plot.area); !shaded.isEmpty())
        paintInStrips(painter, shaded, [&] { painter.fillPath(shade, QColor(200, 200, 200, 130)); });
}

void ScalogramPane::paintRate(QPainter& painter, const PlotMap& plot) const {
    const auto series = m_rates ? m_rates->onTop() : std::nullopt;
    if (!series)
        return;
    const double rateHz = viewport().rateHz();
    const auto y = [&](double bpm) { return yOf(std::max(bpm, 1.0) / 60, plot.area); };
    const QColor colour = m_look.colours.map == ColourScale::Map::Inferno ? QColor(0x40E0FF) : QColor(0xF03020);
    // A mean rate smears a doubled or halved interval, so where there is room each interval gets a dot.
    const BeatList& beats = series->entry->layer().beats;
    const Span indices = beats.indicesIn(plot.samples()).clippedTo({1, beats.size()});
    if (indices.empty() || indices.length() > 300) {
        painter.setPen(QPen(colour, 1)); // any wider line takes several times as long
        painter.setRenderHint(QPainter::Antialiasing, plot.pixelsPerSample() * rateHz > 1);
        paintBrokenLine(painter, ratePoints(series->bpm, plot, rateHz, y));
    }
    if (indices.length() > 4000)
        return;
    const double side = indices.length() < 60 ? 5 : indices.length() <= 300 ? 3 : 2;
    for (Index i = indices.begin; i < indices.end; ++i) {
        const Span interval{beats[i - 1].anchor(), beats[i].anchor()};
        const QPointF at(plot.x(interval.begin + interval.length() / 2),
                         y(60 * rateHz / static_cast<double>(interval.length())));
        if (!m_recording->gaps.overlaps(interval))
            painter.fillRect(QRectF(at.x() - side / 2, at.y() - side / 2, side, side), colour);
    }
}

void ScalogramPane::paintAxes(QPainter& painter, const QRectF& area, float top) const {
    const int line = fontMetrics().height();
    painter.setPen(theme::ink(palette(), 0.7));
    double free = area.bottom();
    const std::vector<double> ticks = m_look.inHz ? std::vector{0.1, 0.2, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0}
                                                  : std::vector{6.0, 15.0, 30.0, 60.0, 120.0, 240.0, 480.0, 960.0};
    for (const double tick : ticks) {
        const double y = yOf(m_look.inHz ? tick : tick / 60, area);
        if (y + line / 3.0 > free || y - line / 3.0 < area.top())
            continue;
        painter.drawLine(QPointF(area.left() - 3, y), QPointF(area.left(), y));
        painter.drawText(QRectF(0, y - line, area.left() - 5, 2 * line), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(tick));
        free = y - line / 2.0;
    }

    QLinearGradient gradient(0, area.bottom() - 4, 0, area.top() + 4);
    for (int i = 0; i <= 8; ++i)
        gradient.setColorAt(i / 8.0, QColor(m_look.colours.colourAt(i / 8.0)));
    painter.fillRect(QRectF(3, area.top() + 4, 7, area.height() - 8), gradient);
    painter.save();
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.8);
    painter.setFont(small);
    const QRectF beside(12, area.top() + 1, area.left(), area.height() - 2);
    painter.drawText(beside, Qt::AlignTop,
                     m_look.colours.decibels ? tr("0 dB") : QString::number(top, 'g', top >= 100 ? 4 : 2));
    painter.drawText(beside, Qt::AlignBottom,
                     m_look.colours.decibels ? QString("−%1").arg(ColourScale::rangeDb) : "0");
    painter.restore();
}

void ScalogramPane::paint(QPainter& painter) {
    if (!m_tiles.error().empty()) {
        painter.drawText(rect(), Qt::AlignCenter, tr("No scalogram: %1.").arg(qt(m_tiles.error())));
        return;
    }
    PlotMap plot = map();
    const double rowHeight = m_look.pictures == Pictures::Both ? height() / 2.0 : height();
    plot.area.setTop(2);
    plot.area.setHeight(rowHeight - 2);
    for (const bool ofArchetype : {false, true}) {
        if (m_look.pictures == (ofArchetype ? Pictures::Transform : Pictures::Archetype))
            continue;
        if (!m_pictures.contains(ofArchetype))
            m_pictures[ofArchetype] = drawPicture(ofArchetype);
        const Picture& picture = m_pictures[ofArchetype];
        painter.save();
        painter.setClipRect(plot.area);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        paintInStrips(painter, plot.area, [&] { painter.drawImage(plot.area, picture.image); });
        shadeEdges(painter, plot, ofArchetype);
        painter.setRenderHint(QPainter::Antialiasing);
        paintRate(painter, plot);
        painter.restore();
        paintAxes(painter, plot.area, picture.top);
        const QString title =
            (ofArchetype ? tr("running archetype, w = %1").arg(m_tiles.settings().weight) : tr("scalogram")) +
            (m_look.inHz ? tr(" (Hz)") : tr(" (bpm)"));
        paintLegend(&painter, plot.area, {{title, Qt::transparent}}, *this);
        plot.area.translate(0, rowHeight);
    }
}

} // namespace plethora
