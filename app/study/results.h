#pragma once

#include "core/study/method_table.h"
#include "core/study/pooling.h"
#include "io/base/files.h"
#include "io/reference/reference_set.h"

namespace plethora {

/// The files that `analyze` leaves; docs/studies.md describes them. Each function throws FileError.

constexpr const char* resultEnding = ".result.json";

void writeResult(const Path& path, const ScoredRecording& scored, const std::string& fingerprint);
/// Empty where there is no such file, or it cannot be used. Does not throw.
std::string fingerprintIn(const Path& path);
/// Every result in the folder or below it, in an order that does not depend on where they lie. One that is there
/// twice counts once.
Study readResults(const Path& folder);

/// A row for each recording and layer.
/// With pseudonyms and no folders, if the disclosure asks for that. Throws FileError for a result that is too old
/// to name its raters.
Study disclosed(Study study, const Disclosure& disclosure);

void writeRecordingsCsv(std::ostream& out, const Study& study);
/// The medians over the recordings.
std::vector<MethodRow> methodRowsOf(const Study& study);
void writeMethodsCsv(std::ostream& out, const std::vector<MethodRow>& rows);
/// A row for each layer.
void writePooledCsv(std::ostream& out, const Study& study);

} // namespace plethora
