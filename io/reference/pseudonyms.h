#pragma once

#include "core/edits/log.h"
#include "io/text/name_search.h"

namespace plethora {

/// The raters whom the log or the layers name, each once, in that order.
std::vector<std::string> ratersOf(const std::vector<Layer>& layers, const Log& log);
/// `chosen`, with "rater-1", "rater-2", and so on for the other raters.
std::map<std::string, std::string> numberedNames(const std::vector<std::string>& raters,
                                                 std::map<std::string, std::string> chosen);

/// Replaces raters' names, and each word of them, in the names of layers and files and in text that was typed. The
/// program's own words stay.
class Pseudonyms {
public:
    /// By rater.
    explicit Pseudonyms(const std::map<std::string, std::string>& names);

    std::string operator()(const std::string& typed) const;
    /// A layer that is named by a file's path loses its folders too.
    std::string layerName(const std::string& name) const;
    /// One of the program's own on a source or an edit.
    std::string sentence(const std::string& text) const;
    Layer operator()(Layer layer) const;
    Log operator()(const Log& log) const;

private:
    Values renamed(Values values) const;
    Record renamed(const Record& record) const;
    Source renamed(Source source) const;

    std::vector<NameReplacement> m_names;
};

} // namespace plethora
