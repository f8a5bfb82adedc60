#pragma once

#include <string>
#include <vector>

namespace plethora {

struct NameReplacement {
    std::string name;
    std::string replacement;
};

/// Replaces names where they stand as whole words, in any script. Letter case, accents and what parts the words of
/// a name do not matter, except in a name of one or two Latin letters: "A" must not take the article with it. Of
/// names that start at one place, the longest is taken, and of equally long ones that which is spelt so.
std::string replaceNames(std::string_view text, const std::vector<NameReplacement>& names);

/// The words of a name that could identify a person alone: those of three letters or more, or of two that are not
/// Latin.
std::vector<std::string> partsOfName(std::string_view name);

} // namespace plethora
