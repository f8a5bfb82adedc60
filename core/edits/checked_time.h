#pragma once

#include "core/edits/change.h"

namespace plethora {

/// What a rater vouches for. Each change is empty where the span is so already.

/// The checked spans that vouch for these points.
SpanSet checkedFor(const Layer& layer, PointScope points);

/// Takes the place of checked time that says less, and of undecided time.
Change markChecked(const Layer& layer, Span span, PointScope points = PointScope::All,
                   CheckMethod method = CheckMethod::Trace);
/// Only what vouches for `points` is taken back.
Change markUnchecked(const Layer& layer, const SpanSet& spans, PointScope points = PointScope::Peaks);
Change markUndecided(const Layer& layer, Span span);

/// Puts a note on a span, in the place of any on just that span. An empty text only removes that.
Change setNote(const Layer& layer, Span span, const std::string& text);

} // namespace plethora
