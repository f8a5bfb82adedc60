#pragma once

#include "core/edits/log.h"

namespace plethora {

/// An entry of the log in the forms that review files and reference sets share.

/// The edit under "edit", and what the layer started from under "started_from".
Values entryValues(const LogEntry& entry);
/// Each throws std::invalid_argument.
void setEntryValues(LogEntry& entry, const Values& values);

/// Format versions 1 and 2 stored sentences. Those of an entry are kept as text, and its hash stays valid.
void setEntrySentences(LogEntry& entry, const std::string& description, const std::string& startedFrom);
/// Their records are read back from their labels, which recordLabel() makes again exactly.
Record recordFromLabel(RecordKind kind, Span span, Origin origin, const std::string& label);

} // namespace plethora
