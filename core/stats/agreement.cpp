#include "core/stats/agreement.h"
#include "core/detect/registry.h"
#include "core/signal/channel_choice.h"

namespace plethora {
namespace {

std::optional<double> ratio(Index part, Index whole) {
    return whole > 0 ? std::optional(static_cast<double>(part) / static_cast<double>(whole)) : std::nullopt;
}

} // namespace

std::optional<double> Counts::sensitivity() const {
    return ratio(tp, tp + fn);
}

std::optional<double> Counts::ppv() const {
    return ratio(tp, tp + fp);
}

std::optional<double> Counts::f1() const {
    return ratio(2 * tp, 2 * tp + fp + fn);
}

Counts& Counts::operator+=(const Counts& other) {
    return *this = {tp + other.tp, fp + other.fp, fn + other.fn};
}

Counts countsOf(const Pairs& pairs) {
    return {std::ssize(pairs.pairs), std::ssize(pairs.falsePositives), std::ssize(pairs.falseNegatives)};
}

bool areComparable(const Layer& a, const Layer& b, const OpenRecording& recording, const CompareOptions& options) {
    const bool signalIsEcg = findEcgByName({&recording.signal(), 1}).has_value();
    int ofEcg = 0;
    for (const Layer* layer : {&a, &b}) {
        const Algorithm* maker =
            layer->source.kind == SourceKind::Algorithm ? findAlgorithm(layer->source.id) : nullptr;
        if (maker && !maker->gives("peak"))
            return false;
        ofEcg += maker && maker->input == Input::Ecg && !signalIsEcg ? 1 : 0;
    }
    return ofEcg != 1 || options.aligns();
}

Agreement compareLayers(const Layer& reference, const Layer& test, const Channel& signal, const SpanSet& gaps,
                        const CompareOptions& options) {
    const Pairing pairing(reference, test, signal, gaps, options);
    const Pairs pairs = pairing.within(options.toleranceMs);
    return {reference.name,
            test.name,
            options,
            countsOf(pairs),
            pairs.falsePositives,
            pairs.falseNegatives,
            signal.seconds(pairing.leftOut().all().totalLength()),
            pairing.lagMs()};
}

} // namespace plethora
