#include "core/study/pooling.h"

#include "core/signal/descriptive.h"
#include "core/text/text.h"

#include <numeric>

namespace plethora {

std::vector<std::string> layersWith(const Study& study, const std::string& statistic) {
    std::vector<std::string> names;
    for (const ScoredRecording& recording : study)
        for (const ScoredLayer& layer : recording.layers)
            if ((statistic.empty() ? !layer.values.empty() : valueOf(layer.values, statistic).has_value()) &&
                std::ranges::count(names, layer.name) == 0)
                names.push_back(layer.name);
    return names;
}

Statistics pooledStatistics(const Study& study, const std::string& layer) {
    std::vector<Counts> parts;
    for (const ScoredRecording& recording : study) {
        const auto count = [&](const char* name) {
            return static_cast<Index>(recording.value(layer, name).value_or(0));
        };
        if (recording.value(layer, "tp"))
            parts.push_back({count("tp"), count("fp"), count("fn")});
    }
    Statistics statistics = countStatistics(parts);
    for (Statistic& statistic : statistics)
        statistic.value = parts.empty() ? std::nullopt : statistic.value;
    for (const std::string name : summarisedStatistics) {
        std::vector<double> values;
        for (const ScoredRecording& recording : study)
            if (const auto value = recording.value(layer, name))
                values.push_back(*value);
        statistics.push_back({name + "_n", "Recordings", Unit::Count, static_cast<double>(values.size())});
        for (const auto& [ending, value] : {std::pair{"_mean", mean(values)},
                                            {"_median", median(values)},
                                            {"_q1", quantile(values, 0.25)},
                                            {"_q3", quantile(values, 0.75)}})
            statistics.push_back({name + ending, "", findStatistic(studyStatistics(), name)->unit,
                                  values.empty() ? std::nullopt : std::optional(value)});
    }
    return statistics;
}

std::vector<std::size_t> worstFirst(const Study& study, const std::string& layer, const std::string& statistic) {
    const double sign = isOneOf(statistic, "f1 sensitivity ppv") ? 1 : -1;
    std::vector<double> merit;
    for (const ScoredRecording& recording : study)
        merit.push_back(sign *
                        recording.value(layer, statistic).value_or(sign * std::numeric_limits<double>::infinity()));
    std::vector<std::size_t> order(study.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return merit[i]; });
    return order;
}

Chart boxPlot(const Study& study, const std::string& statistic) {
    const Statistic& kind = *findStatistic(studyStatistics(), statistic);
    const bool isShare = kind.unit == Unit::Share;
    Chart chart{.title = kind.title.substr(0, kind.title.find(" (")) + ", by recording",
                .y = {statistic, isShare ? "%" : "ms"},
                .categories = layersWith(study, statistic)};
    for (std::size_t k = 0; k < chart.categories.size(); ++k)
        for (Index i = 0; i < std::ssize(study); ++i)
            if (const auto value =
                    study[i].value(chart.categories[k], statistic)) // spread out, so that each can be clicked
                chart.add(static_cast<double>(k) +
                              0.5 * ((static_cast<double>(i) + 0.5) / static_cast<double>(study.size()) - 0.5),
                          *value * (isShare ? 100 : 1), std::array{static_cast<Index>(k) * std::ssize(study) + i});
    return chart;
}

SignedRanks wilcoxon(std::vector<double> differences) {
    std::erase(differences, 0.0);
    const auto size = [](double difference) { return std::abs(difference); };
    std::ranges::sort(differences, {}, size);
    const Index n = std::ssize(differences);
    std::vector<Index> ranks; // doubled, so that those of ties are whole too
    Index positive = 0;
    double variance = 0;
    for (const double difference : differences) {
        const auto equal = std::ranges::equal_range(differences, size(difference), {}, size);
        const Index rank =
            ranks.emplace_back((equal.begin() - differences.begin()) + (equal.end() - differences.begin()) + 1);
        positive += difference > 0 ? rank : 0;
        variance += static_cast<double>(rank * rank) / 4;
    }
    const Index total = n * (n + 1);
    const Index lesser = std::min(positive, total - positive);
    SignedRanks result{n, static_cast<double>(lesser) / 2};
    if (n > 50) {
        result.p = std::erfc(static_cast<double>(total - 2 * lesser) / 2 / std::sqrt(2 * variance));
    } else if (n > 0) {
        std::vector<double> chance(lesser + 1);
        chance[0] = 1;
        for (const Index rank : ranks)
            for (Index sum = lesser; sum >= 0; --sum)
                chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - rank] : 0)) / 2;
        result.p = std::min(1.0, 2 * sumOf(chance));
    }
    return result;
}

std::string pairedTestInWords(const Study& study, const std::string& statistic, const std::string& first,
                              const std::string& second) {
    std::vector<double> differences;
    for (const ScoredRecording& recording : study) {
        const auto a = recording.value(first, statistic);
        const auto b = recording.value(second, statistic);
        if (a && b)
            differences.push_back(*a - *b);
    }
    if (differences.empty())
        return "No recording has this figure for both " + first + " and " + second + ".";
    const auto higher = std::ranges::count_if(differences, [](double difference) { return difference > 0; });
    const SignedRanks test = wilcoxon(differences);
    if (test.pairs == 0)
        return first + " and " + second + " are equal in each of " + counted(std::ssize(differences), "recording") +
               ", so there is nothing to test.";
    return "Of " + counted(std::ssize(differences), "recording") + ", " + first + " is higher in " +
           std::to_string(higher) + " and " + second + " in " + std::to_string(test.pairs - higher) +
           ". Wilcoxon's signed-rank test: p " +
           (test.p < 0.0001 ? "< 0.0001" : "= " + fixedText(test.p.value_or(1), 4)) + ".";
}

} // namespace plethora
