#include "core/detect/registry.h"
#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"
#include "io/open/workspace.h"
#include "tests/support/support.h"

#include <rapidcheck.h>

namespace plethora::test {
namespace {

Index pick(Index begin, Index end) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(begin, end));
}

/// Any edit that the window can make, at any place.
Change anyEdit(const Layer& layer, const Layer& other, const Channel& signal) {
    const Index position = pick(0, signal.length());
    const Span span{position, position + pick(1, 400)};
    const PointKind kind = pointKinds.at(pick(0, 4));
    const Index choice = pick(0, 14);
    if (choice >= 10 && !layer.artifacts.empty()) {
        const Artifact& interval = layer.artifacts[pick(0, std::ssize(layer.artifacts))];
        return choice == 10   ? reshapeArtifact(interval, span)
               : choice == 11 ? relabelArtifact(interval, "own " + std::to_string(position % 3))
               : choice == 12 ? splitArtifact(interval, pick(interval.span.begin, interval.span.end))
                              : removeArtifact(interval);
    }
    if (choice >= 5 && choice < 10 && !layer.beats.empty()) {
        const PointRef point{pick(0, layer.beats.size()), kind};
        return choice == 5   ? movePoint(layer, signal, point, {position})
               : choice == 6 ? deletePoint(layer, point)
               : choice == 7 ? deleteBeat(layer, point.beat)
               : choice == 8 ? toggleAbsent(layer, point)
                             : toggleUncertain(layer, point);
    }
    if (choice == 2)
        return position % 3 == 0 ? decideProposal({span, "motion"}, position % 2 == 0)
                                 : addArtifact(span, "motion");
    if (choice == 3 || choice == 4)
        return choice == 3 ? deleteBeats(layer, span) : takeBeats(layer, other, span);
    return placePoint(layer, signal, kind,
                      choice == 0 ? Placement{position} : snapPoint(signal, kind, position, signal.whole()));
}

void editsUndoAndReopen(const Path& recording) {
    std::filesystem::remove(Path(recording) += ".plethora");
    const OpenRequest request{recording, {}, recording.parent_path()};
    Workspace workspace = openWorkspace(request);
    const Channel& signal = workspace.recording->signal();
    const Layer original = Run{*findAlgorithm("extrema"), signal}.whole();
    const Layer other = Run{*findAlgorithm("extrema"), signal, {{"threshold", 0.1}}}.whole();
    Review& review = workspace.review;
    review.startLayer("mine", "rater", pick(0, 4) > 0 ? &original : nullptr);

    // The model: every state so far, and which of them is the present one.
    std::vector<Layer> states{*review.find("mine")};
    std::size_t present = 0;
    for (const int step :
         *rc::gen::container<std::vector<int>>(rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, 25)))) {
        if (step < 3) {
            review.undo("mine");
            present -= present > 0 ? 1 : 0;
        } else if (step < 5) {
            review.redo("mine");
            present += present + 1 < states.size() ? 1 : 0;
        } else if (step == 5) {
            workspace.store.save(review.log());
        } else {
            try {
                const Change change = anyEdit(states[present], other, signal);
                review.edit("mine", change);
                if (!change.empty()) {
                    states.resize(++present);
                    states.push_back(*review.find("mine"));
                }
            } catch (const EditRefused&) {
                RC_LOG("refused");
            }
        }
        RC_ASSERT(bool(*review.find("mine") == states[present]));
    }
    workspace.store.save(review.log());

    Review reopened = openWorkspace(request).review;
    RC_ASSERT(
        std::ranges::equal(reopened.log(), review.log(), [](const auto& a, const auto& b) { return *a == *b; }));
    for (std::size_t state = present + 1; state-- > 0; reopened.undo("mine"))
        RC_ASSERT(bool(*reopened.find("mine") == states[state]));
    RC_ASSERT(reopened.undoable("mine") == nullptr);
}

TEST(EditProperty, AnyRunUndoneRestoresTheLayerAndReopenedReproducesIt) {
    setenv("RC_PARAMS", "seed=1 max_success=200 max_size=120", 0); // RC_PARAMS="seed=2" tries another
    const Scratch scratch;
    const Path recording = scratch.write(
        "pulse.csv", asCsv(synthesize({.durationS = 12, .rateHz = 100, .motion = {{2, 5}}, .gaps = {{8, 9}}})));
    EXPECT_TRUE(rc::check([&] { editsUndoAndReopen(recording); }));
}

} // namespace
} // namespace plethora::test
