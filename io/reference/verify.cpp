#include "core/review/certificate.h"
#include "core/review/coverage.h"
#include "core/stats/confidence.h"
#include "core/text/text.h"
#include "io/base/hash.h"
#include "io/reference/stored_set.h"
#include "io/store/log_chain.h"

namespace plethora {
namespace {

using Faults = std::vector<std::string>;

void checkSignal(const StoredSet& set, Faults& faults) {
    Channel source = set.signal;
    source.inverted = set.inverted;
    const std::string hash = hashOf(set.signal);
    if (hash != set.signalHash)
        faults.emplace_back("the signal does not match its hash");
    else if ((set.inverted ? hashOf(source) : hash) != set.sourceHash)
        faults.emplace_back("the signal does not match the hash of its source");
}

void checkLog(const StoredSet& set, Faults& faults) {
    LogChain chain(set.sourceHash);
    chain.extend(set.log);
    for (Index n = 1; n <= chain.entries(); ++n) {
        if (chain.after(n) != set.logHashes[n - 1]) {
            faults.push_back("entry " + std::to_string(n) + " of the log does not match its hash");
            break;
        }
    }
    try {
        const Review review(set.log);
        for (const Layer& layer : set.layers)
            if (const Layer* made = review.find(layer.name); made && *made != layer)
                faults.push_back("the layer " + layer.name + " is not what the log makes it");
    } catch (const std::invalid_argument& fault) {
        faults.push_back(std::string("the log cannot be replayed: ") + fault.what());
    }
}

void compareStatistics(const Statistics& stored, const Statistics& computed, const std::string& whose,
                       Faults& faults) {
    for (const Statistic& statistic : stored) {
        const double was = statistic.value.value_or(missingValue);
        const double is = valueOf(computed, statistic.name).value_or(missingValue);
        if (std::isnan(was) != std::isnan(is) || std::abs(was - is) > 1e-9 * std::max(1.0, std::abs(is)))
            faults.push_back(statistic.name + " " + whose + " is stored as " + numberText(was) + ", but is " +
                             numberText(is));
    }
}

/// Version 2 counted every verdict, and bounded them by Clopper and Pearson's limit.
Statistics coverageAsStored(const Layer& layer, const StoredSet& set) {
    Statistics values = coverageOf(layer, set.signal, set.gaps, set.log).statistics();
    const Index windows = std::ssize(layer.spotChecks);
    const Index wrong = std::ranges::count(layer.spotChecks, false, &SpotCheck::wasRight);
    for (Statistic& statistic : set.version < 3 ? std::span(values) : std::span<Statistic>()) {
        if (statistic.name == "spot_windows" || statistic.name == "spot_wrong")
            statistic.value = static_cast<double>(statistic.name == "spot_wrong" ? wrong : windows);
        if (statistic.name == "spot_error_bound")
            statistic.value =
                windows > 0 ? std::optional(upperLimit(wrong, windows, 1 - spotConfidence)) : std::nullopt;
    }
    return values;
}

/// All but the model's estimate, which a later model would give differently.
void checkCertificate(const StoredSet& set, Faults& faults) {
    if (set.certificate.empty() || set.layers.empty())
        return;
    Evidence evidence{std::make_shared<const OpenRecording>(
        OpenRecording{.recording = {.channels = {set.signal}}, .gaps = set.gaps})};
    if (const auto quality = std::ranges::find(set.layers, set.certificateQuality, &Layer::name);
        quality != set.layers.end())
        evidence.quality = *quality;
    Statistics stored = set.certificate;
    std::erase_if(stored, [](const Statistic& statistic) { return statistic.name == "expected_errors"; });
    compareStatistics(stored, certificateOf(set.layers.front(), evidence, set.log).statistics(),
                      "in the certificate", faults);
}

} // namespace

std::vector<std::string> differencesIn(const StoredSet& set) {
    Faults faults;
    if (set.hasSignal)
        checkSignal(set, faults);
    for (const std::string& group : set.alteredGroups)
        faults.push_back(group.empty() ? "the attributes of the file or of its signal do not match their hash"
                                       : group + " does not match its hash");
    checkLog(set, faults);
    return faults;
}

std::vector<std::string> wrongStatisticsIn(const StoredSet& set) {
    Faults faults;
    for (const ComparisonResult& row : set.statistics) {
        const auto reference = std::ranges::find(set.layers, row.reference, &Layer::name);
        const auto test = std::ranges::find(set.layers, row.test, &Layer::name);
        const std::string whose = "in the statistics of " + row.test + " against " + row.reference + " (" +
                                  nameOf(row.options.point) + ")";
        if (reference == set.layers.end() || test == set.layers.end())
            faults.push_back("a layer " + whose + " is missing");
        else
            compareStatistics(row.values,
                              Comparison(*reference, *test, set.signal, set.gaps, row.options).statistics().values,
                              whose, faults);
    }
    for (const Layer& layer : set.layers)
        if (const auto stored = set.coverage.find(layer.name); stored != set.coverage.end())
            compareStatistics(stored->second, coverageAsStored(layer, set), "in the coverage of " + layer.name,
                              faults);
    checkCertificate(set, faults);
    return faults;
}

} // namespace plethora
