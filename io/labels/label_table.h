#pragma once

#include "io/arrays/arrays.h"
#include "io/labels/raw_labels.h"

/// Labels as named lists, from text or from arrays.
namespace plethora {

enum class LabelUnit : std::uint8_t { Auto, Samples, SamplesFrom1, Seconds, Milliseconds };

template <>
struct EnumNames<LabelUnit> {
    static constexpr std::array values{"auto", "samples", "samples-from-1", "s", "ms"};
};

/// What the user says of a label file, where the file does not say it itself.
struct LabelOptions {
    LabelUnit unit = LabelUnit::Auto;
    std::optional<PointKind> point;          ///< what an unnamed list, or a WFDB beat, marks; else peaks
    std::string column;                      ///< the one column or variable to take
    std::optional<double> rateHz;            ///< at which its samples count, if that is not the recording's
    double offsetS = 0;                      ///< added to every mark
    std::string unitRemedy = "--label-unit"; ///< for a warning: what the user can give the unit by
};

struct LabelColumn {
    std::string name; ///< lowered
    std::vector<std::string> cells;
};

struct LabelTable {
    std::vector<LabelColumn> columns;
    std::vector<Index> lines;       ///< of each row, in a text file; arrays have none, and may differ in length
    std::optional<Index> indexBase; ///< where the file says
    bool fromMatlab = false;
    std::optional<double> rateHz;      ///< at which its samples count, where the file says
    std::optional<double> startClockS; ///< the time of day at which its times start, where the file says

    /// Null for an unknown name.
    const LabelColumn* find(std::string_view name) const;
};

/// A header is optional: one column or row is a list of points, and two columns are intervals. `path` is for
/// messages. Throws FileError.
LabelTable labelTableOf(std::string_view text, const Path& path, std::vector<std::string>& warnings);
/// Arrays as long as the signal count only if they hold nothing but 0 and 1.
LabelTable labelTableOf(const Arrays& arrays, Index samples);

/// Whether a column's name says that it holds where marks are.
bool namesPlaces(std::string_view name);

/// A unit that had to be guessed is named in `warnings`. Throws FileError.
RawLabels rawLabelsOf(const LabelTable& table, const LabelOptions& options, const Channel& signal, const Path& path,
                      std::vector<std::string>& warnings);

} // namespace plethora
