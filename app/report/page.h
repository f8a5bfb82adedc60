#pragma once

#include "core/stats/charts.h"
#include "io/base/files.h"

#include <variant>

namespace plethora {

/// A report as plain text and numbers. Only writePage() knows HTML, so no text can become markup.
struct Page {
    struct Heading {
        std::string text;
    };
    struct Paragraph {
        std::string text;
    };
    using Row = std::vector<std::string>;
    /// The first row is the head.
    using Table = std::vector<Row>;
    using Charts = std::vector<Chart>;

    std::string title;
    std::vector<std::variant<Heading, Paragraph, Table, Charts>> blocks;

    void heading(std::string text) { blocks.emplace_back(Heading{std::move(text)}); }
    void paragraph(std::string text) { blocks.emplace_back(Paragraph{std::move(text)}); }
    /// One with no row below its head is left out.
    void table(Table rows) {
        if (rows.size() > 1)
            blocks.emplace_back(std::move(rows));
    }
    void charts(Charts charts) { blocks.emplace_back(std::move(charts)); }
};

/// Whether it ends in .html or .pdf.
bool isPageName(const Path& path);
/// One self-contained file, whole or not at all. Call it on the window's thread. Throws FileError.
void writePage(const Path& path, const Page& page);

} // namespace plethora
