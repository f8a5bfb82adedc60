#include "io/labels/label_positions.h"

#include "core/recording/channel_choice.h"
#include "core/signal/descriptive.h"
#include "core/text/text.h"
#include "io/labels/label_evidence.h"
#include "io/text/cells.h"

#include <utility>

namespace plethora {
namespace {

using enum LabelUnit;

/// A structure's name says nothing of its fields' units.
std::string ownName(const LabelColumn& column, const LabelTable& table) {
    return table.lines.empty() ? column.name.substr(column.name.rfind('/') + 1) : column.name;
}

bool hasFractions(const LabelColumn& column) {
    return std::ranges::any_of(numbersOf(column),
                               [](double number) { return std::isfinite(number) && number != std::round(number); });
}

bool countsSamples(LabelUnit unit) {
    return unit == Samples || unit == SamplesFrom1;
}

std::vector<double> knownNumbersOf(const LabelColumn& column) {
    std::vector<double> numbers = numbersOf(column);
    std::erase_if(numbers, [](double number) { return std::isnan(number); });
    return numbers;
}

void warnOnce(std::vector<std::string>& warnings, const std::string& warning) {
    if (std::ranges::count(warnings, warning) == 0)
        warnings.push_back(warning);
}

} // namespace

std::vector<double> numbersOf(const LabelColumn& column) {
    std::vector<double> numbers;
    for (const std::string& cell : column.cells)
        numbers.push_back(cellNumber(cell).value_or(missingValue));
    return numbers;
}

bool rises(const LabelColumn& column) {
    const std::vector<double> numbers = knownNumbersOf(column);
    Index others = 0;
    for (std::size_t i = 1; i < numbers.size(); ++i)
        others += numbers[i] > numbers[i - 1] ? 0 : 1;
    return 10 * others < std::ssize(numbers);
}

void PositionReader::fail(std::size_t row, const std::string& what) const {
    throw FileError(m_path, (row < m_table.lines.size() ? "line " + std::to_string(m_table.lines[row])
                                                        : "row " + std::to_string(row + 1)) +
                                " has " + what);
}

bool PositionReader::isMask(const LabelColumn& column) const {
    return std::ssize(column.cells) == m_signal.length() &&
           std::ranges::all_of(numbersOf(column), [](double number) { return number == 0 || number == 1; });
}

bool PositionReader::holdsBeatIntervals(const LabelColumn& column) const {
    const std::vector<double> numbers = knownNumbersOf(column);
    if (numbers.empty() || (numbers.size() > 4 && rises(column) && numbers.back() > 3 * numbers.front()))
        return false;
    if (hasWord(ownName(column, m_table), "rr rri ibi ibis nn nni ppi interval intervals"))
        return true;
    const double usual = median(numbers);
    const bool isLikeABeat = (usual > 0.25 && usual < 2.5) || (usual > 250 && usual < 2500);
    return numbers.size() >= 8 && !rises(column) && isLikeABeat && quantile(numbers, 0.1) > usual / 2 &&
           quantile(numbers, 0.9) < usual * 2 && !fromName<PointKind>(column.name);
}

std::optional<LabelUnit> PositionReader::statedUnit(const LabelColumn& column) const {
    const std::string name = ownName(column, m_table);
    if (m_options.unit != Auto)
        return m_options.unit;
    if (hasWord(name, "ms msec milliseconds"))
        return Milliseconds;
    if (hasWord(name, "s sec secs second seconds"))
        return Seconds;
    if (m_table.indexBase)
        return *m_table.indexBase == 0 ? Samples : SamplesFrom1;
    if (!m_table.fromMatlab &&
        (hasWord(name, "sample samples") || m_table.find("start_s") || m_table.find(name + "_s")))
        return Samples;
    return std::nullopt;
}

bool PositionReader::isOurColumn(const LabelColumn& column) const {
    return fromName<PointKind>(column.name) && !m_table.find("duration");
}

LabelUnit PositionReader::likeliestUnit(const LabelColumn& column) const {
    const LabelUnit samples = m_table.fromMatlab ? SamplesFrom1 : Samples;
    if (isOurColumn(column) && !m_table.fromMatlab)
        return samples;
    return hasFractions(column) || (!isOurColumn(column) && hasWord(ownName(column, m_table), "time times t onset"))
               ? Seconds
               : samples;
}

LabelUnit PositionReader::checkedUnit(const LabelColumn& column) {
    const LabelUnit guess = m_correctedUnit.value_or(likeliestUnit(column));
    const auto fitIn = [&](LabelUnit unit) {
        std::vector<double> numbers = numbersOf(column);
        for (double& number : numbers)
            number = number * samplesPerUnit(unit) + m_options.offsetS * m_signal.rateHz;
        return countsSamples(unit) && hasFractions(column) ? MarkFit() : fitOf(numbers, m_signal);
    };
    if (knownNumbersOf(column).empty() || std::exchange(m_hasChecked, true))
        return guess;
    const MarkFit first = fitIn(guess);
    std::vector<LabelUnit> better;
    for (const LabelUnit unit : {Seconds, Milliseconds, m_table.fromMatlab ? SamplesFrom1 : Samples})
        if (!first.followsPulse() && fitIn(unit).followsPulse() &&
            (better.empty() || samplesPerUnit(unit) != samplesPerUnit(better.back())))
            better.push_back(unit);
    if (better.size() == 1)
        m_correctedUnit = better.front();
    if (m_correctedUnit || !isOurColumn(column) || m_table.fromMatlab)
        warnOfGuess(m_correctedUnit.value_or(guess));
    if (!m_correctedUnit && first.ignoresPulse() && holdsPulse(m_signal))
        m_warnings.push_back("The marks of " + toText(m_path.filename()) +
                             " do not follow the pulse. They may be of another recording, unit or rate.");
    return m_correctedUnit.value_or(guess);
}

void PositionReader::warnOfGuess(LabelUnit unit) {
    constexpr std::array names{"", "samples from 0", "samples from 1", "seconds", "milliseconds"};
    warnOnce(m_warnings, toText(m_path.filename()) + " does not give its unit, and is read as " +
                             names.at(static_cast<std::size_t>(unit)) +
                             (m_correctedUnit ? ", in which its marks follow the pulse; " : "; ") +
                             m_options.unitRemedy + " says otherwise.");
}

double PositionReader::samplesPerUnit(LabelUnit unit) const {
    const double perSecond = countsSamples(unit)
                                 ? m_options.rateHz.value_or(m_table.rateHz.value_or(m_signal.rateHz))
                             : unit == Seconds ? 1
                                               : 1000;
    return m_signal.rateHz / perSecond;
}

std::vector<double> PositionReader::positions(const LabelColumn& column, LabelUnit unit) {
    std::vector<double> values;
    for (const std::string& text : column.cells) {
        const auto number = isMissing(text) ? missingValue : cellNumber(text);
        if (!number || std::abs(*number) > 1e14 ||
            (countsSamples(unit) && std::abs(*number - std::round(*number)) > 0))
            fail(values.size(), excerpt(text) + (countsSamples(unit) ? " where a whole sample number should be"
                                                                     : " where a time should be"));
        values.push_back((*number - (unit == SamplesFrom1 ? 1 : 0)) * samplesPerUnit(unit));
    }
    if (!countsSamples(unit) || m_options.rateHz)
        return values;
    // Our own tables give the seconds too, which show if the samples were counted at another rate.
    const LabelColumn* twin = m_options.unit == Auto ? m_table.find(column.name + "_s") : nullptr;
    std::vector<double> inSeconds = twin ? numbersOf(*twin) : std::vector<double>();
    Index apart = 0;
    for (std::size_t row = 0; row < std::min(values.size(), inSeconds.size()); ++row)
        apart += std::abs(inSeconds[row] * m_signal.rateHz - values[row]) > 1.5 ? 1 : 0;
    const bool takesSeconds = twin && 2 * apart > std::ssize(knownNumbersOf(column));
    if (takesSeconds || std::abs(samplesPerUnit(unit) - 1) > 1e-6)
        warnOnce(
            m_warnings,
            toText(m_path.filename()) +
                " counts samples at another rate than the recording's, so its marks are placed by their times.");
    return takesSeconds ? positions(*twin, Seconds) : values;
}

std::vector<double> PositionReader::beatsFromIntervals(const LabelColumn& column) {
    const LabelUnit unit =
        statedUnit(column).value_or(median(knownNumbersOf(column)) < 10 ? Seconds : Milliseconds);
    std::vector<double> beats{0};
    for (const double interval : positions(column, countsSamples(unit) ? Samples : unit)) {
        if (!(interval > 0))
            fail(beats.size() - 1, "no interval, so the beats after it cannot be placed");
        beats.push_back(std::min(beats.back() + interval, 1e13));
    }
    const double shift = m_options.offsetS == 0 ? shiftOntoPeaks(beats, m_signal) : 0;
    for (double& beat : beats)
        beat += shift;
    if (m_options.offsetS == 0 && !fitOf(beats, m_signal).followsPulse())
        throw FileError(
            m_path, "it holds the intervals between beats, which do not fit the pulse from the recording's start",
            {"pass the time of its first beat as --label-offset SECONDS",
             "give the time of its first beat as the Shift"});
    m_warnings.push_back(toText(m_path.filename()) +
                         " holds the intervals between beats, and not their times. The first beat is put at " +
                         fixedText(shift / m_signal.rateHz + m_options.offsetS, 2) +
                         (m_options.offsetS == 0 ? " s, where they fit the pulse best." : " s."));
    return beats;
}

std::vector<double> PositionReader::points(const LabelColumn& column) {
    if (isMask(column)) {
        std::vector<double> ones;
        for (std::size_t i = 0; i < column.cells.size(); ++i)
            if (cellNumber(column.cells[i]) == 1)
                ones.push_back(static_cast<double>(i));
        return ones;
    }
    if (holdsBeatIntervals(column))
        return beatsFromIntervals(column);
    const auto stated = statedUnit(column);
    return positions(column, stated ? *stated : checkedUnit(column));
}

std::pair<std::vector<double>, std::vector<double>> PositionReader::spans(const LabelColumn& start,
                                                                          const LabelColumn& other, bool isEnd) {
    const auto stated = statedUnit(start);
    const bool isInSeconds = statedUnit(other).value_or(likeliestUnit(other)) == Seconds;
    const LabelUnit unit = stated.value_or(isInSeconds ? Seconds : likeliestUnit(start));
    if (!stated && !start.cells.empty())
        warnOfGuess(unit);
    std::vector<double> begins = positions(start, unit);
    // Those who count from 1 give the last sample, and not the one after it.
    std::vector<double> ends = positions(
        other, statedUnit(other).value_or(unit) == SamplesFrom1 ? Samples : statedUnit(other).value_or(unit));
    ends.resize(begins.size(), missingValue);
    if (!isEnd)
        std::ranges::transform(begins, ends, ends.begin(), std::plus());
    return {std::move(begins), std::move(ends)};
}

} // namespace plethora
