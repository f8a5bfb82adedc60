#include "io/zip/workbook.h"

#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/text/cells.h"

#include <pugixml.hpp>

#include <chrono>
#include <set>

#include <cmath>

namespace plethora {
namespace {

/// The limits of Excel itself.
constexpr std::size_t mostSheetColumns = 16384;
constexpr Index mostSheetRows = 1048576;

/// Some writers give every tag a prefix.
std::string_view localName(const char* name) {
    const std::string_view whole(name);
    return whole.substr(whole.find(':') + 1);
}

std::vector<pugi::xml_node> childrenNamed(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : parent.children())
        if (localName(child.name()) == name)
            found.push_back(child);
    return found;
}

pugi::xml_node childNamed(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node child) { return localName(child.name()) == name; });
}

/// Empty where the archive has no such member.
pugi::xml_document xmlMember(const ZipArchive& archive, const std::string& name) {
    pugi::xml_document document;
    if (std::ranges::count(archive.names(), name) > 0)
        if (const std::string bytes = archive.read(name); !document.load_buffer(bytes.data(), bytes.size()))
            throw FileError(archive.path(), "it is a workbook whose part " + name + " is damaged");
    return document;
}

std::string richText(pugi::xml_node item) {
    std::string text = childNamed(item, "t").child_value();
    for (const pugi::xml_node run : childrenNamed(item, "r"))
        text += childNamed(run, "t").child_value();
    return text;
}

/// For each style, whether it shows a number as a date or a time.
std::vector<bool> timeStyles(pugi::xml_node styles) {
    std::set<int> formats{14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47};
    for (const pugi::xml_node format : childNamed(styles, "numFmts").children()) {
        const std::string code = lowered(format.attribute("formatCode").value());
        if (code.find(":ss") != std::string::npos || code.find(":mm") != std::string::npos ||
            code.find("yy") != std::string::npos)
            formats.insert(format.attribute("numFmtId").as_int());
    }
    std::vector<bool> isTime;
    for (const pugi::xml_node style : childNamed(styles, "cellXfs").children())
        isTime.push_back(formats.contains(style.attribute("numFmtId").as_int()));
    return isTime;
}

/// Excel counts days from the end of 1899. Under a year of them is a duration or a time of day.
std::string timeText(double days) {
    using namespace std::chrono;
    const double seconds = std::round(days * 86400e6) / 1e6;
    const auto whole = days < 366 ? 0 : static_cast<int>(seconds / 86400);
    const double rest = seconds - whole * 86400.0;
    std::string clock = (rest < 600 ? "0:0" : rest < 3600 ? "0:" : "") + elapsedText(rest, 6);
    if (whole == 0)
        return clock;
    const year_month_day date(sys_days(1899y / December / 30) + std::chrono::days(whole));
    const auto twoDigits = [](unsigned number) { return (number < 10 ? "-0" : "-") + std::to_string(number); };
    return std::to_string(int{date.year()}) + twoDigits(unsigned{date.month()}) + twoDigits(unsigned{date.day()}) +
           " " + clock;
}

struct SheetReader {
    const Path& path;
    std::vector<std::string> strings;
    std::vector<bool> isTimeStyle;
    std::size_t room = 0; ///< a long string may be used again and again

    std::string cell(pugi::xml_node node) const {
        const std::string_view type = node.attribute("t").value();
        std::string text = childNamed(node, "v").child_value();
        const auto number = parseNumber(text);
        const std::size_t style = node.attribute("s").as_uint();
        if (type == "s" && !(number >= 0 && number < static_cast<double>(strings.size())))
            throw FileError(path, "it is a workbook with a text that is missing");
        if (type == "s")
            text = strings[static_cast<std::size_t>(number.value_or(0))];
        else if (type == "inlineStr")
            text = richText(childNamed(node, "is"));
        else if (number >= 0 && number < 3e6 && style < isTimeStyle.size() && isTimeStyle[style])
            text = timeText(number.value_or(0));
        std::ranges::replace_if(text, [](unsigned char c) { return c < ' '; }, ' ');
        return text;
    }

    std::vector<std::string> row(pugi::xml_node node) {
        std::vector<std::string> cells;
        for (const pugi::xml_node child : childrenNamed(node, "c")) {
            std::size_t column = 0;
            for (const char* letter = child.attribute("r").value();
                 *letter >= 'A' && *letter <= 'Z' && column <= mostSheetColumns; ++letter)
                column = 26 * column + (*letter - 'A' + 1);
            if (std::string text = cell(child); !text.empty() || column == 0) {
                spend(text.size());
                cells.resize(std::max(cells.size() + 1, std::min(column, mostSheetColumns)));
                cells.back() = std::move(text);
            }
        }
        return cells;
    }

    void spend(std::size_t bytes) {
        if (bytes > room)
            throw FileError(path, "its cells come to more than 100 times its size; save it as CSV");
        room -= bytes;
    }

    std::string text(pugi::xml_node sheet) {
        std::vector<std::pair<std::string, std::size_t>> lines; // with the number of their cells
        std::size_t width = 0;
        for (const pugi::xml_node node : childrenNamed(childNamed(sheet, "sheetData"), "row")) {
            const std::vector<std::string> cells = row(node);
            if (cells.empty())
                continue;
            spend(cells.size());
            lines.resize(
                std::max(std::ssize(lines) + 1, std::min<Index>(node.attribute("r").as_llong(), mostSheetRows)));
            lines.back() = {joined(cells, "\t"), cells.size()};
            width = std::max(width, cells.size());
        }
        spend(width * lines.size());
        std::string all;
        for (const auto& [line, count] : lines)
            all.append(line).append(count == 0 ? 0 : width - count, '\t').push_back('\n');
        return all;
    }
};

} // namespace

std::vector<Sheet> readWorkbook(const ZipArchive& archive) {
    const pugi::xml_document book = xmlMember(archive, "xl/workbook.xml");
    if (!book.document_element())
        return {};
    std::error_code error;
    SheetReader reader{archive.path(),
                       {},
                       timeStyles(xmlMember(archive, "xl/styles.xml").document_element()),
                       unpackedLimit(std::filesystem::file_size(archive.path(), error))};
    const pugi::xml_document strings = xmlMember(archive, "xl/sharedStrings.xml");
    std::ranges::transform(childrenNamed(strings.document_element(), "si"), std::back_inserter(reader.strings),
                           richText);
    const pugi::xml_document links = xmlMember(archive, "xl/_rels/workbook.xml.rels");
    std::vector<Sheet> sheets;
    std::set<std::string> parts;
    for (const pugi::xml_node sheet : childrenNamed(childNamed(book.document_element(), "sheets"), "sheet")) {
        const pugi::xml_attribute id =
            sheet.find_attribute([](pugi::xml_attribute a) { return localName(a.name()) == "id"; });
        const std::string target =
            links.document_element().find_child_by_attribute("Id", id.value()).attribute("Target").value();
        const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        if (std::ranges::count(archive.names(), part) == 0 || !parts.insert(part).second)
            throw FileError(archive.path(),
                            "it is a workbook that lacks its sheet " + excerpt(sheet.attribute("name").value()));
        if (std::string text = reader.text(xmlMember(archive, part).document_element()); !text.empty())
            sheets.push_back({sheet.attribute("name").value(), std::move(text)});
    }
    if (sheets.empty())
        throw FileError(archive.path(), "it is a workbook with nothing in it");
    return sheets;
}

} // namespace plethora
