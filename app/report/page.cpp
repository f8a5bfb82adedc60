#include "app/report/page.h"

#include "core/text/text.h"
#include "widgets/base/qt_text.h"
#include "widgets/charts/chart_view.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QTextDocument>

namespace plethora {
namespace {

constexpr QSize chartSize(440, 270);

QString escaped(const std::string& text) {
    return qt(text).toHtmlEscaped();
}

/// Only markup that QTextDocument knows too, since that makes the PDF.
struct Markup {
    int chartWidth = 0;

    QString operator()(const Page::Heading& heading) const { return "<h2>" + escaped(heading.text) + "</h2>"; }
    QString operator()(const Page::Paragraph& paragraph) const { return "<p>" + escaped(paragraph.text) + "</p>"; }
    QString operator()(const Page::Table& table) const {
        QString html = "<table cellspacing='0' cellpadding='3'>";
        for (std::size_t i = 0; i < table.size(); ++i) {
            html += i == 0 ? "<thead><tr bgcolor='#dde3ea'>" : i % 2 == 0 ? "<tr bgcolor='#f2f4f7'>" : "<tr>";
            for (const std::string& cell : table[i])
                html += i == 0 ? "<th align='left'>" + escaped(cell) + "</th>" : "<td>" + escaped(cell) + "</td>";
            html += i == 0 ? "</tr></thead>\n" : "</tr>\n";
        }
        return html + "</table>";
    }
    QString operator()(const Page::Charts& charts) const {
        QString html = "<p>";
        for (const Chart& chart : charts) {
            const int columns = charts.size() == 1 ? 2 : 1;
            QBuffer png;
            pictureOf(chart, {chartSize.width() * columns, chartSize.height()}).save(&png, "PNG");
            html += QString("<img width='%1' height='%2' alt=\"")
                        .arg(chartWidth * columns)
                        .arg(chartWidth * chartSize.height() / chartSize.width()) +
                    escaped(chart.title) + "\" src='data:image/png;base64," + png.data().toBase64() + "'>\n";
        }
        return html + "</p>";
    }
};

QString htmlOf(const Page& page, int chartWidth, const QString& style) {
    QString html = "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'><title>" + escaped(page.title) +
                   "</title>\n<style>td,th{padding-right:10px;vertical-align:top}" + style +
                   "</style></head><body>\n<h1>" + escaped(page.title) + "</h1>\n";
    for (const auto& block : page.blocks)
        html += std::visit(Markup{chartWidth}, block) + "\n";
    return html + "</body></html>\n";
}

QByteArray pdfOf(const Page& page) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&file);
    pdf.setTitle(qt(page.title));
    pdf.setCreator("Plethora");
    pdf.setPageSize(QPageSize(QPageSize::A4));
    pdf.setPageMargins({});
    QTextDocument document;
    document.setDefaultFont(QFont("sans-serif", 8));
    document.setHtml(htmlOf(page, 305, "table{margin-top:6px}"));
    document.print(&pdf);
    return file.data();
}

std::string endingOf(const Path& path) {
    return lowered(toText(path.extension()));
}

} // namespace

bool isPageName(const Path& path) {
    return isOneOf(endingOf(path), ".html .htm .pdf");
}

void writePage(const Path& path, const Page& page) {
    const QByteArray bytes =
        endingOf(path) == ".pdf"
            ? pdfOf(page)
            : htmlOf(page, chartSize.width(),
                     "body{font:14px/1.45 sans-serif;color:#111;background:#fff;max-width:920px;"
                     "margin:2em auto;padding:0 1em}table{margin:1em 0}td{overflow-wrap:break-word}")
                  .toUtf8();
    writeWholeFile(path, std::string_view(bytes.data(), bytes.size()));
}

} // namespace plethora
