#include "core/review/standing.h"

#include "core/edits/span_edits.h"
#include "core/review/gallery_tiles.h"

namespace plethora {
namespace {

std::optional<double> errorsOutside(const ReviewState& state, const SpanSet& gone) {
    if (!state.evidence->model)
        return std::nullopt;
    return expectedErrorsOutside(state.risks, gone | SpanSet(state.layer.checkedSpans()) | state.recording->gaps);
}

Standing::SetAside setAsideStep(const ReviewState& state) {
    const Layer& layer = state.layer;
    Layer accepted{.artifacts = layer.artifacts, .rejected = layer.rejected, .checked = layer.checked};
    const Change change =
        acceptUnseen(accepted, state.artifactsAtStrictness, state.evidence->quality.artifacts, state.strictness);
    applyChange(accepted, change);
    const SpanSet lost = SpanSet(accepted.artifactSpans()) | state.recording->gaps;
    return {change.empty(),
            1 - static_cast<double>(lost.totalLength()) / static_cast<double>(state.recording->signal().length()),
            errorsOutside(state, lost), std::ssize(borderlineStretches(layer, *state.evidence, state.strictness))};
}

Standing::Doubts doubtsStep(const ReviewState& state) {
    const std::vector<Doubt> open = stillOpen(state.doubts, state.layer, state.points);
    return {
        std::ssize(open),
        errorsOutside(state, SpanSet(spansOf(open)) | SpanSet(state.layer.artifactSpans()) |
                                 SpanSet(spansOf(openProposals(state.layer, state.evidence->quality.artifacts))))};
}

} // namespace

Standing standingOf(const ReviewState& state) {
    Standing standing;
    standing.sample = spotSampleOf(state.layer, state.recording->signal(), state.recording->gaps, state.log,
                                   state.points, state.seed);
    standing.expectedWrongShare = expectedWrongShare(standing.sample, state.layer, state.risks);
    if (!state.evidence)
        return standing;
    if (!state.evidence->quality.name.empty())
        standing.setAside = setAsideStep(state);
    standing.doubts = doubtsStep(state);
    standing.certificate = certificateOf(state.layer, *state.evidence, state.risks, state.log);
    return standing;
}

double expectedWrongShare(const SpotSample& sample, const Layer& layer, std::span<const ErrorRisk> risks) {
    const SpanSet closed = SpanSet(layer.artifactSpans()) | SpanSet(layer.checkedSpans());
    const auto windows = std::span(sample.next).first(std::min<std::size_t>(1000, sample.next.size()));
    double sum = 0;
    for (const Span window : windows) {
        double right = 1;
        for (auto risk = std::ranges::lower_bound(risks, window.begin, {}, &ErrorRisk::position);
             risk != risks.end() && risk->position < window.end; ++risk)
            right *= closed.contains(risk->position) ? 1 : 1 - risk->probability;
        sum += 1 - right;
    }
    return windows.empty() ? 0 : sum / static_cast<double>(windows.size());
}

} // namespace plethora
