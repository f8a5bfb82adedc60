#pragma once

#include "core/review/review.h"

namespace plethora {

/// Replaces raters' names wherever they stand as whole words: in layers' names, in sources, and in text that was
/// typed.
class Pseudonyms {
public:
    /// Every rater of the layers and the log gets the name in `chosen`, or else "rater-1", "rater-2", and so on.
    Pseudonyms(const std::vector<Layer>& layers, const Log& log, const std::map<std::string, std::string>& chosen);

    std::string operator()(const std::string& text) const;
    Layer operator()(Layer layer) const;
    Log operator()(const Log& log) const;

private:
    Values renamed(Values values) const;
    Record renamed(const Record& record) const;
    Source renamed(Source source) const;

    std::vector<std::pair<std::string, std::string>> m_names; ///< the longest first
};

} // namespace plethora
