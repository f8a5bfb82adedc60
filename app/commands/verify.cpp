#include "app/commands/fields.h"
#include "core/text/text.h"
#include "io/hdf5/hdf5.h"
#include "io/reference/stored_set.h"

namespace plethora {

void runVerify(const Options& options, Console& console) {
    const Path path = toPath(options.file);
    requireHarmless(toPath(options.output), path);
    const auto set = hdf5::hasSignature(readBytes(path, 64)) ? readStoredSet(path) : std::nullopt;
    if (!set)
        throw FileError(path, "it is not a reference set");
    std::vector<std::string> faults = differencesIn(*set);
    std::ranges::move(wrongFiguresIn(*set), std::back_inserter(faults));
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
