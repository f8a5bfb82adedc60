#include "io/recordings/table_streams.h"

#include "core/signal/descriptive.h"
#include "core/text/text.h"
#include "io/recordings/time_axis.h"

namespace plethora {
namespace {

/// Sensors take turns at least this often; labels of activities, and gaps, change less.
constexpr Index fewestTurns = 16;

using RowMask = std::vector<char>;

RowMask filledRows(const Column& column) {
    RowMask mask(column.values.size());
    std::ranges::transform(column.values, mask.begin(), [](double value) { return !std::isnan(value); });
    return mask;
}

template <typename Values>
Index turnsIn(const Values& values) {
    Index turns = 0;
    for (std::size_t i = 1; i < values.size(); ++i)
        turns += values[i] != values[i - 1] ? 1 : 0;
    return turns;
}

Column rowsOf(const Column& column, const RowMask& mask) {
    Column part{static_cast<const ColumnHead&>(column)};
    for (std::size_t row = 0; row < std::min(mask.size(), column.values.size()); ++row)
        if (mask[row] != 0)
            part.values.push_back(column.values[row]);
    return part;
}

/// Signals that have nothing in these rows are left out.
Stream rowsOf(const Stream& stream, const RowMask& mask) {
    Stream part{stream.time ? std::optional(rowsOf(*stream.time, mask)) : std::nullopt};
    for (const Column& signal : stream.signals)
        if (Column column = rowsOf(signal, mask); !knownValues(column.values).empty())
            part.signals.push_back(std::move(column));
    return part;
}

/// Whether two time columns tell of different samples, and are not two clocks on the same ones.
bool areDifferentClocks(const Column& a, const Column& b, const ImportSettings& settings) {
    const auto stepOf = [&](const Column& column) {
        const Column known = rowsOf(column, filledRows(column));
        std::vector<std::string> unheard;
        return usualStep(known.values) * secondsPerUnit(known, settings, unheard);
    };
    try {
        return stepOf(a) > 0 && stepOf(b) > 0 &&
               (std::abs(stepOf(a) / stepOf(b) - 1) > 0.1 || filledRows(a) != filledRows(b));
    } catch (const BadStamps&) {
        return false;
    }
}

/// Each time column with the signals whose names start as its own does, or else that follow it. Nothing unless each
/// has some, and the clocks differ.
std::vector<Stream> byTimeColumn(const Table& table, const ColumnUses& uses, const ImportSettings& settings) {
    std::vector<std::vector<const Column*>> groups;
    for (std::size_t i = 0; i < table.columns.size(); ++i)
        if (uses.uses[i] == ColumnUse::Time)
            groups.push_back({&table.columns[i]});
    for (std::size_t i = 0; i < table.columns.size() && groups.size() > 1; ++i) {
        const Column& signal = table.columns[i];
        const auto claim = [&](const std::vector<const Column*>& group) {
            const auto shared = std::ranges::mismatch(signal.name, group[0]->name).in1 - signal.name.begin();
            return std::tuple(shared > 1 ? shared : 0, group[0] < &signal, -std::abs(&signal - group[0]));
        };
        if (uses.uses[i] == ColumnUse::Signal)
            std::ranges::max_element(groups, {}, claim)->push_back(&signal);
    }
    const auto differs = [&](const auto& group) { return areDifferentClocks(*groups[0][0], *group[0], settings); };
    if (groups.size() < 2 || std::ranges::any_of(groups, [](const auto& group) { return group.size() < 2; }) ||
        std::none_of(groups.begin() + 1, groups.end(), differs))
        return {};
    std::vector<Stream> streams;
    for (const auto& group : groups) {
        Stream stream{*group.front()};
        RowMask mask(group.front()->values.size());
        for (const Column* column : std::span(group).subspan(1)) {
            stream.signals.push_back(*column);
            std::ranges::transform(mask, filledRows(*column), mask.begin(), std::logical_or());
        }
        std::ranges::transform(mask, filledRows(*group.front()), mask.begin(), std::logical_or());
        streams.push_back(rowsOf(stream, mask));
    }
    return streams;
}

/// Whether the rows of each category are a signal of their own: values jump far more where the category changes
/// than from a row to the next of its category.
bool partsTheRows(const Column& sensor, const Column& signal) {
    if (sensor.codes.size() != signal.values.size() || turnsIn(sensor.codes) < fewestTurns)
        return false;
    std::vector<double> across;
    std::vector<double> within;
    std::map<std::uint8_t, double> last;
    const auto jump = [](double a, double b) {
        return std::isnan(a) != std::isnan(b) ? 1e300 : std::isnan(a) ? 0 : std::abs(a - b);
    };
    for (std::size_t row = 0; row < signal.values.size() && across.size() < 2000; ++row) {
        const auto [before, isNew] = last.try_emplace(sensor.codes[row], signal.values[row]);
        if (row > 0 && !isNew && sensor.codes[row] != sensor.codes[row - 1]) {
            across.push_back(jump(signal.values[row], signal.values[row - 1]));
            within.push_back(jump(signal.values[row], before->second));
        }
        before->second = signal.values[row];
    }
    return median(across) > 3 * median(within);
}

/// A sensor may be given by a number, in a column that is named so.
Column asCategories(const Column& column) {
    Column sensor{static_cast<const ColumnHead&>(column)};
    if (hasWord(column.name, "sensor type channel stream tag id"))
        for (const double value : column.values)
            sensor.addText(numberText(value));
    return sensor;
}

std::vector<Stream> bySensorColumn(const Stream& whole, const std::vector<Column>& texts) {
    std::vector<Column> candidates = texts;
    std::ranges::transform(whole.signals, std::back_inserter(candidates), asCategories);
    for (const Column& sensor : candidates) {
        const auto isParted = [&](const Column& signal) {
            return signal.name != sensor.name && partsTheRows(sensor, signal);
        };
        if (sensor.codes.empty() || std::ranges::none_of(whole.signals, isParted))
            continue;
        std::vector<Stream> streams;
        for (std::size_t code = 0; code < sensor.categories.size(); ++code) {
            RowMask mask(sensor.codes.size());
            std::ranges::transform(sensor.codes, mask.begin(), [code](std::uint8_t own) { return own == code; });
            Stream& stream = streams.emplace_back(rowsOf(whole, mask));
            std::erase_if(stream.signals, [&](const Column& signal) { return signal.name == sensor.name; });
            const std::string name =
                (sensor.type == ColumnType::Text ? "" : sensor.name + " ") + cellText(sensor.categories[code]);
            for (Column& signal : stream.signals)
                signal.name = stream.signals.size() == 1 ? name : name + " " + signal.name;
        }
        return streams;
    }
    return {};
}

/// Where cells are empty again and again while others are filled, they are no missing samples.
std::vector<Stream> byEmptyCells(const Stream& whole) {
    const auto hasHoles = [](const Column& signal) {
        return std::ranges::any_of(signal.values, [](double value) { return std::isnan(value); });
    };
    if (!whole.time || std::ranges::none_of(whole.signals, hasHoles))
        return {};
    std::vector<std::pair<RowMask, Stream>> groups;
    for (const Column& signal : whole.signals) {
        RowMask mask = filledRows(signal);
        if (const Index empty = std::ranges::count(mask, 0);
            turnsIn(mask) < fewestTurns || 200 * empty < std::ssize(mask))
            std::ranges::fill(mask, 1);
        auto group = std::ranges::find(groups, mask, &std::pair<RowMask, Stream>::first);
        if (group == groups.end())
            group = groups.insert(group, {mask, {rowsOf(*whole.time, mask)}});
        group->second.signals.push_back(rowsOf(signal, mask));
    }
    std::vector<Stream> streams;
    for (auto& group : groups.size() > 1 ? std::span(groups) : std::span<std::pair<RowMask, Stream>>())
        streams.push_back(std::move(group.second));
    return streams;
}

} // namespace

std::vector<Stream> streamsOf(Table table, const ColumnUses& uses, const ImportSettings& settings) {
    Index signals = 0;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        signals += uses.uses[i] == ColumnUse::Signal ? 1 : 0;
        if (uses.uses[i] == ColumnUse::Signal && table.columns[i].name.empty())
            table.columns[i].name = std::to_string(signals);
    }
    if (settings.guessesAsToday() && settings.timeColumn.empty())
        if (std::vector<Stream> streams = byTimeColumn(table, uses, settings); !streams.empty())
            return streams;
    std::vector<Stream> one(1);
    std::vector<Column> texts;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        if (i == uses.time)
            one[0].time = std::move(table.columns[i]);
        else if (uses.uses[i] == ColumnUse::Signal)
            one[0].signals.push_back(std::move(table.columns[i]));
        else if (!table.columns[i].codes.empty())
            texts.push_back(std::move(table.columns[i]));
    }
    if (!settings.guessesAsToday())
        return one;
    std::vector<Stream> streams = bySensorColumn(one[0], texts);
    if (streams.empty())
        streams = byEmptyCells(one[0]);
    std::erase_if(streams, [](const Stream& stream) { return stream.signals.empty(); });
    return streams.empty() ? std::move(one) : std::move(streams);
}

} // namespace plethora
