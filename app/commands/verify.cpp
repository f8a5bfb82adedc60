#include "app/commands/fields.h"
#include "core/text/text.h"
#include "io/hdf5/hdf5.h"
#include "io/reference/stored_set.h"
#include "io/store/review_file.h"

#include <QJsonArray>

namespace plethora {

namespace {

void verifyReview(const Path& path, const Options& options, const Console& console) {
    Fields fields{{"intact", false}};
    try {
        const auto stored = readReview(path);
        if (!stored)
            throw FileError(path, "it is a review file with nothing in it");
        const Index entries = stored->chain.entries();
        fields = {{"intact", true},
                  {"format_version", stored->version},
                  {"signal_sha256", toJson(stored->header.signalHash)},
                  {"layers", static_cast<qint64>(stored->review.layers().size())},
                  {"log_entries", static_cast<qint64>(entries)},
                  {"last_log_sha256", toJson(entries > 0 ? stored->chain.after(entries) : "")},
                  {"differences", QJsonArray()}};
    } catch (const FileError& error) {
        fields.emplace_back("differences", toJson(std::vector{error.cause()}));
        printFields(options, console, fields);
        throw;
    }
    printFields(options, console, fields);
}

} // namespace

void runVerify(const Options& options, Console& console) {
    const Path path = toPath(options.file);
    requireSafeOutput(toPath(options.output), path);
    const std::string head = readBytes(path, 64);
    if (head.starts_with("SQLite format 3")) {
        verifyReview(path, options, console);
        return;
    }
    const auto set = hdf5::hasSignature(head) ? readStoredSet(path) : std::nullopt;
    if (!set)
        throw FileError(path, "it is not a reference set or a review file");
    std::vector<std::string> faults = differencesIn(*set);
    std::ranges::move(wrongStatisticsIn(*set), std::back_inserter(faults));
    printFields(options, console,
                {{"intact", faults.empty()},
                 {"format_version", set->version},
                 {"has_signal", set->hasSignal},
                 {"signal_sha256", toJson(set->signalHash)},
                 {"layers", static_cast<qint64>(set->layers.size())},
                 {"log_entries", static_cast<qint64>(set->log.size())},
                 {"last_log_sha256", toJson(set->logHashes.empty() ? "" : set->logHashes.back())},
                 {"comparisons", static_cast<qint64>(set->statistics.size())},
                 {"differences", toJson(faults)}});
    if (faults.empty())
        return;
    constexpr std::size_t most = 8;
    const std::string rest = faults.size() > most ? "; and " + std::to_string(faults.size() - most) + " more" : "";
    faults.resize(std::min(faults.size(), most));
    throw FileError(path, joined(faults, "; ") + rest);
}

} // namespace plethora
