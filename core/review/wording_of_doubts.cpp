#include "core/review/wording.h"
#include "core/text/text.h"

#include <cmath>

namespace plethora {
namespace {

std::string detailOf(const Doubt& doubt) {
    const double value = doubt.reasons.front().value;
    if (const std::vector<Artifact>& artifacts = doubt.fix.artifacts; !artifacts.empty())
        return ": " + artifacts.front().label +
               (artifacts.size() > 1 ? ", " + std::to_string(artifacts.size()) + " times" : "");
    if (doubt.kind() <= ReasonKind::PossibleBeat)
        return " (" + fixedText(std::min(99.0, 100 * value), 0) + "%)";
    if (doubt.kind() >= ReasonKind::OffPeak && doubt.kind() <= ReasonKind::StrayDiastolic)
        return ", " + fixedText(std::abs(value), 0) + (value < 0 ? " ms early" : " ms late");
    if (doubt.kind() == ReasonKind::LongInterval)
        return ", " + fixedText(value, 1) + " s";
    return doubt.kind() == ReasonKind::OddShape ? ": it correlates " + fixedText(value, 2) + " with its neighbours"
                                                : "";
}

} // namespace

std::string reasonText(ReasonKind kind) {
    constexpr std::array texts{"A beat is probably false",
                               "A beat is probably missing",
                               "A beat may be false",
                               "A beat may be missing",
                               "A pulse with no heartbeat",
                               "A heartbeat with no marked pulse",
                               "A mark is off its peak",
                               "Marks are off their peaks throughout",
                               "An onset is out of place",
                               "A notch is out of place",
                               "A diastolic peak is out of place",
                               "An interval is long",
                               "An interval is halved",
                               "The shape is odd",
                               "Quality is low"};
    static_assert(texts.size() == EnumNames<ReasonKind>::values.size());
    return texts.at(static_cast<std::size_t>(kind));
}

std::string reasonText(const Doubt& doubt) {
    std::string text = reasonText(doubt.kind()) + detailOf(doubt);
    for (const Reason& reason : std::span(doubt.reasons).subspan(1))
        text += "; " + lowered(reasonText(reason.kind));
    return text;
}

std::string fixText(FixKind kind) {
    constexpr std::array texts{"",
                               "set it aside",
                               "delete the beat",
                               "put the peak there",
                               "move the beat",
                               "move the point",
                               "change the beats as shown"};
    static_assert(texts.size() == EnumNames<FixKind>::values.size());
    return texts.at(static_cast<std::size_t>(kind));
}

std::string fixText(const Fix& fix) {
    return fix.artifacts.empty()
               ? fixText(fix.kind())
               : (fix.artifacts.size() > 1 ? "mark each as " : "mark it as ") + fix.artifacts.front().label;
}

} // namespace plethora
