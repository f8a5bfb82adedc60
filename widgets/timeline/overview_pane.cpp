#include "widgets/timeline/overview_pane.h"

#include "core/text/text.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/timeline/review_marks.h"

#include <QMouseEvent>
#include <QPainter>

namespace plethora {

OverviewPane::OverviewPane(Viewport& viewport, const Document& document, const DoubtModel& doubts,
                           std::shared_ptr<const Envelope> envelope)
    : TimePane(viewport), m_document(document), m_doubts(doubts), m_envelope(std::move(envelope)),
      m_values(displayRange(*m_envelope, document.signal().whole())) {
    setFixedHeight(46);
    setAccessibleName(tr("Overview of the whole recording"));
    setToolTip(tr("The whole recording: doubts hang from the top, and checked time is underlined.\nClick or drag "
                  "to move the view."));
    const double margin = m_values.height() > 0 ? m_values.height() / 8 : 1;
    m_values = {m_values.low - margin, m_values.high + margin};
    connect(&doubts, &DoubtModel::changed, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::appearanceChanged, this, qOverload<>(&QWidget::update));
}

PlotMap OverviewPane::map() const {
    return {TimePane::map().area, 0, static_cast<double>(viewport().totalLength()), m_values};
}

QPixmap OverviewPane::drawEnvelope() const {
    const double scale = devicePixelRatioF();
    QPixmap picture(size() * scale);
    picture.setDevicePixelRatio(scale);
    picture.fill(theme::ink(palette(), 0.04));
    QPainter painter(&picture);
    painter.setFont(font());
    const PlotMap whole = map();
    const Channel& signal = m_document.signal();
    const auto count = static_cast<int>(std::min<Index>(qRound(whole.area.width() * scale), signal.length()));
    const double width = whole.area.width() / count;
    double x = whole.area.left();
    for (const Range column : m_envelope->columns(signal.whole(), count)) {
        if (!column.empty())
            painter.fillRect(QRectF(x, whole.y(column.high), width, whole.y(column.low) - whole.y(column.high) + 1),
                             theme::ink(palette(), 0.42));
        x += width;
    }
    paintName(painter, whole.area, qt(elapsedText(signal.seconds(signal.length()), 0)), theme::ink(palette(), 0.7));
    return picture;
}

void OverviewPane::paint(QPainter& painter) {
    if (std::exchange(m_gutter, gutter()) != gutter() || m_picture.size() != size() * devicePixelRatioF())
        m_picture = drawEnvelope();
    painter.drawPixmap(0, 0, m_picture);
    const PlotMap whole = map();
    for (const Artifact& interval : m_document.displayedLayer().artifacts)
        painter.fillRect(whole.band(interval.span), theme::withAlpha(theme::artifactColour(palette()), 0.5));

    paintChecked(painter, m_document.displayedLayer(), whole, palette());
    std::vector<double> worst(width());
    for (const DoubtModel::Item& item : m_doubts.items()) {
        double& score =
            worst[std::clamp(qRound(whole.x(static_cast<double>(item.doubt.span.middle()))), 0, width() - 1)];
        score = std::max(score, item.open ? item.doubt.score() : 0);
    }
    for (int x = 0; x < width(); ++x)
        if (worst[x] > 0)
            painter.fillRect(x, 0, 2, qRound(2 + 10 * worst[x]), theme::alertColour(palette()));

    QRectF frame = whole.band(viewport().span()).adjusted(0, 1, 0, -1);
    const double lack = std::max(0.0, 6 - frame.width()) / 2;
    painter.setPen(QPen(palette().color(QPalette::Highlight), 2));
    painter.setBrush(theme::withAlpha(palette().color(QPalette::Highlight), 0.2));
    painter.drawRect(frame.adjusted(-lack, 0, lack, 0));
}

void OverviewPane::mousePressEvent(QMouseEvent* event) {
    const double position = map().positionAt(event->position().x());
    const bool onFrame = viewport().span().contains(std::llround(position));
    m_grabOffset = onFrame ? position - viewport().begin() - viewport().length() / 2 : 0;
    mouseMoveEvent(event);
}

void OverviewPane::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() != Qt::NoButton)
        viewport().centreOn(map().positionAt(event->position().x()) - m_grabOffset);
}

void OverviewPane::changeEvent(QEvent* /*event*/) {
    m_picture = {};
}

} // namespace plethora
