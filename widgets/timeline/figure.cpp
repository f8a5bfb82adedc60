#include "widgets/timeline/figure.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace plethora {
namespace {

constexpr int margin = 8;

void paintPanes(QPainter& painter, const std::vector<TimePane*>& panes, const QString& title) {
    const TimePane& first = *panes.front();
    const int line = first.fontMetrics().height();
    const QRectF axis = first.map().area;
    painter.setFont(first.font());
    painter.translate(margin, margin);
    painter.drawText(QRectF(axis.left(), 0, axis.width(), line), Qt::TextSingleLine, title);
    painter.translate(0, line + 4);
    for (TimePane* pane : panes) {
        QPalette paper = pane->palette();
        paper.setColor(QPalette::Base, Qt::white);
        paper.setColor(QPalette::Text, Qt::black);
        pane->setPalette(paper);
        painter.save();
        pane->paintFigure(painter);
        painter.restore();
        pane->setPalette({});
        painter.translate(0, pane->height());
    }
    painter.drawText(QRectF(axis.left(), 0, axis.width(), line), Qt::AlignHCenter,
                     QObject::tr("Time from the start (min:s)"));
}

} // namespace

QByteArray drawFigure(const std::vector<TimePane*>& panes, const QString& title, FigureFormat format) {
    const TimePane& first = *panes.front();
    QSize size(first.width() + 2 * margin, 2 * margin + 2 * first.fontMetrics().height() + 4);
    for (const TimePane* pane : panes)
        size.rheight() += pane->height();
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    if (format == FigureFormat::Pdf) {
        QPdfWriter pdf(&file);
        pdf.setTitle(title);
        pdf.setCreator("Plethora");
        pdf.setResolution(first.logicalDpiX()); // so that text keeps its size against the rest
        pdf.setPageSize(QPageSize(QSizeF(size) / first.logicalDpiX(), QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        QPainter painter(&pdf);
        painter.setRenderHint(QPainter::LosslessImageRendering);
        paintPanes(painter, panes, title);
    } else {
        constexpr int scale = 3;
        QImage image(size * scale, QImage::Format_RGB32);
        image.setDevicePixelRatio(scale);
        image.fill(Qt::white);
        QPainter painter(&image);
        paintPanes(painter, panes, title);
        painter.end();
        image.save(&file, "PNG");
    }
    return file.data();
}

} // namespace plethora
