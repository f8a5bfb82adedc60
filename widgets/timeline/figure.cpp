#include "widgets/timeline/figure.h"

#include "widgets/base/theme.h"

#include <QApplication>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QScopedValueRollback>
#include <QSvgGenerator>

namespace plethora {
namespace {

constexpr int figureMargin = 4;
constexpr double mmPerInch = 25.4;
constexpr int titleFlags = Qt::AlignHCenter | Qt::TextWordWrap;

FigureMode* currentFigureMode = nullptr;

/// Gives a widget another size and the colours of paper for a while.
class OnPaper {
public:
    OnPaper(QWidget& widget, QSize size) : m_widget(widget), m_size(widget.size()), m_least(widget.minimumSize()) {
        widget.setPalette(theme::onPaper(widget.palette()));
        widget.setMinimumSize(0, 0);
        widget.resize(size + QSize(1, 0)); // so that it is laid out anew, even at the size that it has
        widget.resize(size);
    }
    OnPaper(const OnPaper&) = delete;
    OnPaper& operator=(const OnPaper&) = delete;
    ~OnPaper() {
        const QScopedValueRollback<FigureMode*> onScreen(currentFigureMode, nullptr);
        m_widget.setPalette({});
        m_widget.setMinimumSize(m_least);
        m_widget.resize(m_size + QSize(1, 0));
        m_widget.resize(m_size);
    }

private:
    QWidget& m_widget;
    QSize m_size;
    QSize m_least;
};

int paneHeightFor(const TimePane& pane, int width) {
    return std::clamp(std::max(pane.height() * width / std::max(pane.width(), width),
                               pane.linesInFigure() * pane.fontMetrics().height()),
                      pane.minimumHeight(), pane.maximumHeight());
}

QString keyToMarks(const std::vector<TimePane*>& panes) {
    QStringList items;
    for (const TimePane* pane : currentFigureMode->hasLegend ? panes : std::vector<TimePane*>())
        items << pane->marksInView();
    return items.replaceInStrings(" ", QChar(QChar::Nbsp)).join("    ");
}

int keyHeight(const std::vector<TimePane*>& panes, int width) {
    const QString key = keyToMarks(panes);
    return key.isEmpty() ? 0
                         : panes.front()->fontMetrics().boundingRect({0, 0, width, 0}, titleFlags, key).height();
}

void paintPanes(QPainter& painter, const std::vector<TimePane*>& panes, int width) {
    for (TimePane* pane : panes) {
        const OnPaper paper(*pane, {width, paneHeightFor(*pane, width)});
        painter.save();
        pane->paintFigure(painter);
        painter.restore();
        painter.translate(0, pane->height());
    }
    painter.drawText(QRect(0, 0, width, painter.fontMetrics().height()), Qt::AlignHCenter,
                     QObject::tr("Time (min:s)"));
    painter.setPen(Qt::black);
    painter.drawText(QRect(0, painter.fontMetrics().height(), width, keyHeight(panes, width)), titleFlags,
                     keyToMarks(panes));
}

} // namespace

FigureMode* figureMode() {
    return currentFigureMode;
}

Figure figureOfPanes(const std::vector<TimePane*>& panes, const QString& name, const std::string& title) {
    const auto heightFor = [panes](int width) {
        int height = panes.front()->fontMetrics().height() + keyHeight(panes, width);
        for (const TimePane* pane : panes)
            height += paneHeightFor(*pane, width);
        return height;
    };
    return {name, title, heightFor, [panes](QPainter& painter, QSize size) {
                QImage unseen(1, 1, QImage::Format_RGB32); // a first pass measures the names
                QPainter measuring(&unseen);
                paintPanes(measuring, panes, size.width());
                paintPanes(painter, panes, size.width());
            }};
}

Figure figureOfWidget(QWidget* widget, const QString& name, const std::string& title) {
    return {name, title, [](int width) { return width * 2 / 3; },
            [widget](QPainter& painter, QSize size) {
                const OnPaper paper(*widget, size);
                widget->render(&painter, {}, {}, {});
            }};
}

QByteArray drawFigure(const Figure& figure, const FigureStyle& style, FigureFormat format, int dpi) {
    FigureMode mode{style.hasLegend};
    const QScopedValueRollback active(currentFigureMode, &mode);
    // Text keeps its size in pixels, so the font's size in points decides how many pixels the width has.
    const QFontInfo font(QApplication::font());
    const int screenDpi = qRound(font.pixelSize() * 72 / font.pointSizeF());
    const double pixelsPerInch = screenDpi * font.pointSizeF() / style.fontPoints;
    const int width = qRound(style.widthMm / mmPerInch * pixelsPerInch);
    const int inner = width - 2 * figureMargin;
    const QRect title =
        style.title.isEmpty()
            ? QRect()
            : QFontMetrics(QApplication::font()).boundingRect({0, 0, inner, 0}, titleFlags, style.title);
    const int top = title.height() + figureMargin;
    const QSize size(width, top + figure.heightFor(inner) + figureMargin);
    const QSizeF inches = QSizeF(size) * (style.widthMm / mmPerInch / width);
    const auto paintOn = [&](QPaintDevice& device, double deviceWidth) {
        QPainter painter(&device);
        painter.setRenderHint(QPainter::LosslessImageRendering);
        painter.setFont(QApplication::font());
        painter.scale(deviceWidth / width, deviceWidth / width);
        painter.fillRect(QRect({}, size), Qt::white);
        painter.drawText(QRect(figureMargin, 0, inner, top), titleFlags, style.title);
        painter.translate(figureMargin, top);
        figure.paint(painter, {inner, figure.heightFor(inner)});
    };
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    if (format == FigureFormat::Pdf) {
        QPdfWriter pdf(&file);
        pdf.setTitle(style.title);
        pdf.setCreator("Plethora");
        pdf.setResolution(screenDpi);
        pdf.setPageSize(QPageSize(inches, QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintOn(pdf, inches.width() * screenDpi);
    } else if (format == FigureFormat::Svg) {
        QSvgGenerator svg;
        svg.setOutputDevice(&file);
        svg.setTitle(style.title.toHtmlEscaped());
        svg.setResolution(screenDpi);
        svg.setSize((inches * screenDpi).toSize());
        svg.setViewBox(QRect({}, size));
        paintOn(svg, width);
    } else {
        QImage image((inches * dpi).toSize(), QImage::Format_RGB32);
        image.fill(Qt::white);
        paintOn(image, image.width());
        image.setDotsPerMeterX(qRound(dpi * 1000 / mmPerInch));
        image.setDotsPerMeterY(image.dotsPerMeterX());
        image.save(&file, "PNG");
    }
    return file.data();
}

} // namespace plethora
