#pragma once

#include "core/text/values.h"

#include <array>

namespace plethora {

using Parameters = std::map<std::string, double>;

enum class SourceKind : std::uint8_t {
    Algorithm,
    Rater,
    File,
    Agreement, ///< what an adjudication starts from; its parameters are the tolerances
    Described, ///< formats 1 and 2 stored only a sentence on what a layer started from; `id` holds it
};
template <>
struct EnumNames<SourceKind> {
    static constexpr std::array values{"algorithm", "rater", "file", "agreement", "described"};
};

/// Whether a rater could see other layers while editing.
enum class Blinding : std::uint8_t { Open, Blind, Partly };
template <>
struct EnumNames<Blinding> {
    static constexpr std::array values{"open", "blind", "partly-blind"};
};

/// Where a layer came from.
struct Source {
    SourceKind kind = SourceKind::File;
    std::string id;        ///< the algorithm's id, the rater's name, or the file's name without its folder
    int version = 0;       ///< of the algorithm
    Parameters parameters; ///< of the algorithm, all of them
    /// One at most: the source of the layer that a rater copied, or that gave an algorithm its cycles.
    std::vector<Source> startedFrom;
    Blinding blinding = Blinding::Open;
    Values channels;                     ///< by role, the names of the other channels that the algorithm got
    std::vector<std::string> candidates; ///< of an agreement
    /// Of the user's own detector: its `command`, and the `sha256` of the files that that names. Only a record: it
    /// is never run from here.
    Values program;

    friend bool operator==(const Source&, const Source&) = default;
};

/// As it is stored.
Values valuesOf(const Source& source);
/// Throws std::invalid_argument.
Source sourceFrom(const Values& values);

} // namespace plethora
