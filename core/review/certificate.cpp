#include "core/review/certificate.h"

namespace plethora {

Statistics Certificate::statistics() const {
    Statistics all = coverage.statistics();
    const auto count = [](Index number) { return static_cast<double>(number); };
    all.insert(all.end(),
               {{"kept_s", "Kept", Unit::Seconds, keptS},
                {"kept_share", "Share kept", Unit::Share, keptShare()},
                {"set_aside_s", "Set aside", Unit::Seconds, setAsideS},
                {"set_aside_unseen_s", "Of that, unseen", Unit::Seconds, setAsideUnseenS},
                {"missing_s", "No samples", Unit::Seconds, missingS},
                {"checked_on_trace_s", "Kept: checked on the trace", Unit::Seconds, traceS},
                {"seen_in_gallery_s", "Kept: seen in the gallery", Unit::Seconds, galleryS},
                {"undecided_s", "Kept: could not be judged", Unit::Seconds, undecidedS},
                {"never_seen_s", "Kept: never looked at", Unit::Seconds, neverSeenS},
                {"assisted_points", "Points placed with help", Unit::Count, count(assistedPoints)},
                {"open_disputes", "Open disputes", Unit::Count, count(openDisputes)},
                {"error_bound", "Kept windows with an error, at most", Unit::Share, coverage.sample.bound()},
                {"expected_errors", "False and missed peaks, by the model", Unit::None, expectedErrors}});
    return all;
}

Certificate certificateOf(const Layer& layer, const Evidence& evidence, std::span<const ErrorRisk> risks,
                          const Log& log, std::optional<PointScope> points) {
    const Channel& signal = evidence.signal();
    const SpanSet& gaps = evidence.recording->gaps;
    const auto seconds = [&](const SpanSet& set) { return signal.seconds(set.totalLength()); };
    const SpanSet aside = setAsideTime(layer, evidence) - gaps;
    const SpanSet kept = SpanSet({signal.whole()}) - gaps - aside;
    Certificate certificate{coverageOf(layer, signal, gaps, log, points), seconds(kept), seconds(aside),
                            seconds(gaps)};

    std::vector<Span> seenArtifacts;
    for (const Artifact& artifact : layer.artifacts)
        if (artifact.origin != Origin::Algorithm)
            seenArtifacts.push_back(artifact.span);
    certificate.setAsideUnseenS = seconds(aside - SpanSet(std::move(seenArtifacts)));

    std::vector<Span> inGallery;
    for (const CheckedSpan& checked : layer.checked)
        if (checked.method == CheckMethod::Gallery)
            inGallery.push_back(checked.span);
    const SpanSet checked = checkedFor(layer, certificate.coverage.points) & kept;
    const SpanSet gallery = checked & SpanSet(std::move(inGallery));
    const SpanSet undecided = (kept - checked) & SpanSet(spansOf(layer.undecided));
    certificate.traceS = seconds(checked - gallery);
    certificate.galleryS = seconds(gallery);
    certificate.undecidedS = seconds(undecided);
    certificate.neverSeenS = seconds(kept - checked - undecided);

    certificate.isAdjudicated = !layer.candidates.empty();
    certificate.openDisputes = std::ssize(layer.disputes);
    for (const Beat& beat : layer.beats.all())
        certificate.assistedPoints += std::ranges::count(beat.points, Origin::Assisted, &Point::origin);
    if (evidence.model)
        certificate.expectedErrors =
            expectedErrorsOutside(risks, aside | gaps | checkedFor(layer, PointScope::Peaks));
    return certificate;
}

Certificate certificateOf(const Layer& layer, const Evidence& evidence, const Log& log) {
    return certificateOf(layer, evidence, errorRisks(layer, evidence, evidence.signal().whole()), log);
}

} // namespace plethora
