#pragma once

#include "app/report/page.h"
#include "io/reference/reference_set.h"

namespace plethora {

/// Every layer of the set against its first, and the second in full. Any thread may call it.
Page reportOn(const ReferenceSet& set, const CompareOptions& options);

/// How points were matched and what was left out, for a paper's methods.
std::string matchingInWords(const CompareOptions& options);

} // namespace plethora
