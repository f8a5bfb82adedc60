#include "core/review/gallery_tiles.h"

#include "core/detect/risk/set_aside.h"
#include "core/edits/checked_time.h"
#include "core/edits/span_edits.h"
#include "core/review/adjudication.h"
#include "core/signal/descriptive.h"
#include "core/text/text.h"

namespace plethora {

namespace {

Tile tileAround(Span span, const Channel& signal) {
    const Index length = std::max(signal.samples(tileSeconds), span.length() + span.length() / 5);
    return {span, Span{0, length}.shifted(span.middle() - length / 2)};
}

SpanSet closedTime(const Layer& layer, PointScope points) {
    return checkedFor(layer, points) | SpanSet(layer.artifactSpans()) | SpanSet(spansOf(layer.undecided));
}

/// The two seconds around a doubt, at a few points.
std::vector<double> shapeAround(const Doubt& doubt, const Channel& signal) {
    constexpr Index points = 40;
    const Index middle = doubt.span.middle();
    const std::vector<double> values = signal.read(Span{middle, middle + 1}.widened(signal.samples(1)));
    std::vector<double> shape(points);
    for (Index k = 0; k < points; ++k) {
        const double value = values[k * std::ssize(values) / points];
        shape[k] = std::isnan(value) ? signal.at(middle) : value;
    }
    return shape;
}

bool canApply(const Fix& fix, const Layer& layer, const Channel& signal) {
    try {
        return !applyFix(layer, signal, fix).empty();
    } catch (const EditRefused&) {
        return false;
    }
}

/// Whether a candidate has the thing at all; nothing for a dispute on a position.
std::optional<bool> hasIt(const Layer& candidate, const Dispute& dispute) {
    if (dispute.topic.isOnArtifact())
        return candidate.artifactAt(dispute.span.middle()) != nullptr;
    const Span beats = candidate.beats.indicesIn(dispute.span);
    if (dispute.topic.kind == TopicKind::Position)
        return std::nullopt;
    return !beats.empty() &&
           (!dispute.topic.isOnPoint() || candidate.beats[beats.begin][dispute.topic.point].placed());
}

std::optional<double> secondsOfDay(const std::string& timeUtc) {
    constexpr std::size_t start = 11; // of "2024-01-31T12:00:00.000Z"
    constexpr std::size_t length = 12;
    return timeUtc.size() < start + length ? std::nullopt : parseElapsed(timeUtc.substr(start, length));
}

} // namespace

std::vector<Doubt> stillOpen(std::vector<Doubt> doubts, const Layer& layer, PointScope points) {
    const SpanSet closed = closedTime(layer, points);
    std::erase_if(doubts, [&](const Doubt& doubt) {
        return !doubt.fix.artifacts.empty() || closed.contains(doubt.span.middle());
    });
    return doubts;
}

GalleryPage doubtPage(const std::vector<Doubt>& doubts, const Layer& layer, const Channel& signal,
                      PointScope points, bool preselects, Index size) {
    constexpr Index pagesToChooseFrom = 3;
    GalleryPage page{.kind = PageKind::Doubts, .points = points};
    std::vector<std::pair<double, const Doubt*>> alike; // with how unlike the first each is
    std::vector<double> first;
    for (const Doubt& doubt : doubts) {
        if (page.reason.value_or(doubt.kind()) != doubt.kind())
            continue;
        if (page.alike++ == 0) {
            page.reason = doubt.kind();
            first = shapeAround(doubt, signal);
            alike.emplace_back(-2, &doubt);
        } else if (std::ssize(alike) < pagesToChooseFrom * size) {
            const double likeness = correlation(first, shapeAround(doubt, signal));
            alike.emplace_back(std::isnan(likeness) ? 1 : -likeness, &doubt);
        }
    }
    std::ranges::stable_sort(alike, {}, [](const auto& entry) { return entry.first; });
    for (const auto& entry : std::span(alike).first(std::min(size, std::ssize(alike)))) {
        const Doubt& doubt = *entry.second;
        Tile& tile = page.tiles.emplace_back(tileAround(doubt.span, signal));
        if (!canApply(doubt.fix, layer, signal))
            continue;
        tile.fix = doubt.fix;
        if (preselects && doubt.isFixLikelier)
            tile.answer = tile.preselected = Answer::Change;
    }
    return page;
}

std::vector<Artifact> borderlineStretches(const Layer& layer, const Evidence& evidence, double strictness) {
    constexpr double slightlyLower = 0.85;
    constexpr double longestSeconds = 15; // a tile cannot show the pulses of more
    std::vector<Artifact> stretches = openProposals(layer, evidence.quality.artifacts);
    std::ranges::copy_if(layer.artifacts, std::back_inserter(stretches),
                         [](const Artifact& artifact) { return artifact.origin == Origin::Algorithm; });
    const SpanSet closed = SpanSet(spansOf(setAside(evidence.quality, slightlyLower * strictness))) |
                           SpanSet(spansOf(layer.undecided));
    std::erase_if(stretches, [&](const Artifact& stretch) {
        return closed.overlaps(stretch.span) || evidence.signal().seconds(stretch.span.length()) > longestSeconds;
    });
    std::ranges::stable_sort(stretches, std::greater(),
                             [](const Artifact& stretch) { return stretch.span.length(); });
    return stretches;
}

GalleryPage borderlinePage(const std::vector<Artifact>& stretches, const Channel& signal, Index size) {
    GalleryPage page{.kind = PageKind::Borderline, .alike = std::ssize(stretches)};
    for (const Artifact& stretch : std::span(stretches).first(std::min(size, page.alike))) {
        Tile& tile = page.tiles.emplace_back(tileAround(stretch.span, signal));
        tile.fix.artifacts = {stretch};
        tile.answer = tile.preselected = Answer::SetAside;
    }
    return page;
}

GalleryPage spotCheckPage(const std::vector<Span>& windows, const Channel& signal, Index size) {
    GalleryPage page{.kind = PageKind::SpotCheck, .alike = std::ssize(windows)};
    for (const Span window : std::span(windows).first(std::min(size, page.alike)))
        page.tiles.push_back(tileAround(window, signal));
    return page;
}

GalleryPage disputePage(const std::vector<Dispute>& disputes, std::vector<Layer> candidates, const Channel& signal,
                        Index size) {
    GalleryPage page{.kind = PageKind::Disputes, .candidates = std::move(candidates)};
    for (const Dispute& dispute : disputes) {
        if (dispute.topic != disputes.front().topic || ++page.alike > size)
            continue;
        Tile& tile = page.tiles.emplace_back(tileAround(disputedSpan(dispute, page.candidates), signal));
        tile.dispute = dispute;
        tile.answer = tile.preselected = Answer::CannotTell;
        std::vector<std::optional<bool>> says;
        for (const Layer& candidate : page.candidates)
            says.push_back(hasIt(candidate, dispute));
        for (std::size_t k = 0; k < says.size() && tile.answer == Answer::CannotTell; ++k) {
            if (says[k].has_value() && 2 * std::ranges::count(says, says[k]) > std::ssize(says)) {
                tile.answer = tile.preselected = Answer::Change;
                tile.candidate = k;
            }
        }
    }
    return page;
}

GalleryPage shapePage(const std::vector<Index>& anchors, const Layer& layer, const Channel& signal,
                      PointScope points, Index size) {
    const SpanSet closed = closedTime(layer, points);
    GalleryPage page{.kind = PageKind::ShapeBeats, .points = points};
    for (const Index anchor : anchors) {
        const Span beat = layer.beats.indicesIn({anchor, anchor + 1});
        if (beat.empty() || closed.contains(anchor) || ++page.alike > size)
            continue;
        const Span span =
            layer.beats[beat.begin].extent().joinedWith(Span{anchor, anchor + 1}.widened(signal.samples(0.2)));
        page.tiles.emplace_back(tileAround(span.clippedTo(signal.whole()), signal)).fix.deleted = {anchor};
    }
    return page;
}

std::optional<double> secondsPerTile(const Log& log, const std::string& layer) {
    constexpr std::size_t latestPages = 9;
    constexpr double longestPageSeconds = 180; // a longer one had a break in it
    std::vector<double> paces;
    const LogEntry* later = nullptr;
    for (auto entry = log.rbegin(); entry != log.rend() && paces.size() < latestPages; ++entry) {
        const LogEntry& earlier = **entry;
        if (earlier.layer != layer || earlier.action != LogAction::Edit ||
            earlier.change.edit.code != EditCode::ConfirmPage)
            continue;
        const double seconds =
            later ? secondsOfDay(later->timeUtc).value_or(0) - secondsOfDay(earlier.timeUtc).value_or(0) : 0;
        if (later && seconds > 0 && seconds < longestPageSeconds)
            paces.push_back(seconds / std::max(1.0, numberIn(later->change.edit.values, "count")));
        later = &earlier;
    }
    return paces.empty() ? std::nullopt : std::optional(median(paces));
}

std::optional<double> acceptedStrictness(const Review& review, const std::string& layer) {
    std::vector<double> accepted;
    for (const auto& entry : review.log()) {
        if (entry->layer != layer || entry->change.edit.code != EditCode::SetAside)
            continue;
        if (entry->action != LogAction::Undo)
            accepted.push_back(
                parseNumber(textIn(entry->change.edit.values, "strictness")).value_or(defaultStrictness));
        else if (!accepted.empty())
            accepted.pop_back();
    }
    return accepted.empty() ? std::nullopt : std::optional(accepted.back());
}

} // namespace plethora
