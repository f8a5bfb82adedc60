#pragma once

#include "io/labels/label_table.h"

namespace plethora {

/// Reads the columns of one table as positions in one signal: in samples from 0, not yet rounded, and NaN for an
/// empty cell. A unit that the file does not give is guessed, held against the signal, and named in a warning. Each
/// function throws FileError.
class PositionReader {
public:
    PositionReader(const LabelTable& table, const LabelOptions& options, const Channel& signal, const Path& path,
                   std::vector<std::string>& warnings)
        : m_table(table), m_options(options), m_signal(signal), m_path(path), m_warnings(warnings) {}

    /// As NeuroKit2 writes them: a row a sample, with 1 at each point.
    bool isMask(const LabelColumn& column) const;
    /// Whether it holds the times from beat to beat, and not where the beats are.
    bool holdsBeatIntervals(const LabelColumn& column) const;

    std::vector<double> points(const LabelColumn& column);
    /// The begins, and the ends after the last sample, from a column of ends or else one of durations.
    std::pair<std::vector<double>, std::vector<double>> spans(const LabelColumn& start, const LabelColumn& other,
                                                              bool isEnd);

    [[noreturn]] void fail(std::size_t row, const std::string& what) const;

private:
    std::optional<LabelUnit> statedUnit(const LabelColumn& column) const;
    /// That of our own columns, of which nothing need be said.
    bool isOurColumn(const LabelColumn& column) const;
    LabelUnit likeliestUnit(const LabelColumn& column) const;
    LabelUnit checkedUnit(const LabelColumn& column);
    void warnOfGuess(LabelUnit unit);
    double samplesPerUnit(LabelUnit unit) const;
    std::vector<double> positions(const LabelColumn& column, LabelUnit unit);
    std::vector<double> beatsFromIntervals(const LabelColumn& column);

    const LabelTable& m_table;
    const LabelOptions& m_options;
    const Channel& m_signal;
    const Path& m_path;
    std::vector<std::string>& m_warnings;
    std::optional<LabelUnit> m_correctedUnit; ///< for all columns, where the signal showed the first guess wrong
    bool m_hasChecked = false;
};

/// NaN for a cell that is none.
std::vector<double> numbersOf(const LabelColumn& column);
/// Whether nine steps in ten go up, as those of positions do.
bool rises(const LabelColumn& column);

} // namespace plethora
