#include "io/open/preview.h"

#include "core/signal/descriptive.h"
#include "core/signal/pulse_period.h"
#include "core/text/text.h"
#include "io/base/hash.h"
#include "io/open/open.h"

namespace plethora {
namespace {

void lookAtSamples(ImportPreview& preview) {
    const Channel& signal = preview.recording.signal();
    const SpanSet& gaps = preview.recording.gaps;
    const Span longest = std::ranges::max(gaps.complementIn(signal.whole()), {}, &Span::length);
    const Index piece = std::min<Index>(longest.length(), 16384);
    std::vector<double> periods;
    std::vector<double> clipped;
    for (const Index part : {2, 1, 3, 0, 4}) {
        const Index first = longest.begin + (longest.length() - piece) * part / 4;
        const std::vector<double> values = signal.read({first, first + piece});
        // Faster than 900 a minute is the mains, at any rate that could be meant.
        if (const auto period = pulsePeriod(values, std::max(4.0, signal.rateHz / 15))) {
            preview.start = periods.empty() ? first : preview.start;
            periods.push_back(*period);
        }
        clipped.push_back(clippedShare(values));
    }
    if (periods.empty())
        preview.start = longest.begin;
    else
        preview.period = median(periods);

    if (!gaps.spans().empty())
        preview.warnings.push_back("It has " + counted(std::ssize(gaps.spans()), "gap") + ", with " +
                                   counted(gaps.totalLength(), "sample") + " missing.");
    if (mean(clipped) > 0.02 && piece > 200)
        preview.warnings.push_back("It looks clipped: " + fixedText(std::min(100.0, 100 * mean(clipped)), 0) +
                                   "% of the samples looked at sit at its limits.");
    if (preview.recording.looksInverted && preview.hasRate())
        preview.warnings.emplace_back(invertedWarning);
    if (preview.recording.isTurnedByLook && preview.hasRate())
        preview.warnings.emplace_back(turnedWarning);
}

} // namespace

std::string ImportPreview::layout() const {
    Sha256 hash;
    hash.addText(lowered(toText(toPath(source->name).extension())));
    for (const std::string& column : source->columns)
        hash.addText(column);
    if (source->columns.empty())
        for (const Channel& channel : source->channels)
            hash.addText(channel.name);
    return hash.finish().substr(0, 16);
}

ImportPreview previewImport(const Path& path, const ImportSettings& settings, const ImportPreview* earlier,
                            Progress& progress) {
    ImportSettings standIn = settings;
    standIn.rateHz = settings.rateHz.value_or(ImportPreview::standInRateHz);
    const auto ofReading = [](const ImportSettings& s) {
        return std::tie(s.timeColumn, s.timeUnit, s.plain, s.guesses);
    };
    ImportPreview preview{earlier && ofReading(earlier->settings) == ofReading(settings)
                              ? earlier->source
                              : std::make_shared<const Recording>(readRecording(path, standIn, progress)),
                          settings};
    bool isGuessed = false;
    preview.statedRateHz =
        preview.source->channels[chooseChannel(*preview.source, settings, path, isGuessed)].rateHz;
    preview.recording = applySettings(*preview.source, preview.hasRate() ? settings : standIn, path);
    preview.warnings = preview.recording.recording.warnings;
    lookAtSamples(preview);
    return preview;
}

} // namespace plethora
