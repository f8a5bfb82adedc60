#pragma once

#include "io/zip/zip_archive.h"

namespace plethora {

struct Sheet {
    std::string name;
    std::string text; ///< its cells parted by tabs, a line for each row; dates and times are written out
};

/// The sheets of an XLSX workbook (ECMA-376) that hold anything. None for another archive. Throws FileError.
std::vector<Sheet> readWorkbook(const ZipArchive& archive);

} // namespace plethora
