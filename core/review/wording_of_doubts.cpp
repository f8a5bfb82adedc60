#include "core/review/wording.h"
#include "core/text/text.h"

#include <cmath>

namespace plethora {
namespace {

std::string earlyOrLate(double lateMs) {
    return ", " + fixedText(std::abs(lateMs), 0) + (lateMs < 0 ? " ms early" : " ms late");
}

/// A reason in two parts: what is wrong, and the detail that follows it.
std::pair<std::string, std::string> partsOf(const Reason& reason) {
    switch (reason.kind) {
    case ReasonKind::ExtraBeat:
        return {"Detectors disagree", ": no beat here by " + joined(reason.names)};
    case ReasonKind::MissedBeat:
        return {"Detectors disagree", ": a beat here by " + joined(reason.names)};
    case ReasonKind::OffPeak:
        return {"A mark is off its peak", earlyOrLate(reason.value)};
    case ReasonKind::Offset:
        return {"Marks are off their peaks throughout", earlyOrLate(reason.value)};
    case ReasonKind::LongInterval:
        return {"An interval is doubled", ""};
    case ReasonKind::Pause:
        return {"No beat for " + fixedText(reason.value, 1) + " s", ""};
    case ReasonKind::ShortInterval:
        return {"An interval is halved", ""};
    case ReasonKind::OddShape:
        return {"The shape is odd", ": it correlates " + fixedText(reason.value, 2) + " with its neighbours"};
    case ReasonKind::StrayNotch:
        return {"A notch is out of place", earlyOrLate(reason.value)};
    case ReasonKind::LowQuality:
        break;
    }
    return {"Quality is low", ": " + joined(reason.names)};
}

} // namespace

std::string reasonText(const Doubt& doubt) {
    std::string text;
    for (const Reason& reason : doubt.reasons) {
        const auto [what, detail] = partsOf(reason);
        text += text.empty() ? what + detail : "; " + lowered(what);
    }
    return text;
}

std::string fixText(FixKind kind, const std::string& artifactLabel) {
    switch (kind) {
    case FixKind::SetAside:
        return "mark it as " + artifactLabel;
    case FixKind::DeleteBeat:
        return "delete the beat";
    case FixKind::PlacePeak:
        return "put the peak there";
    case FixKind::MoveBeat:
        return "move the beat";
    case FixKind::MoveNotch:
        return "move the notch";
    case FixKind::None:
        break;
    }
    return "";
}

std::string fixText(const Fix& fix) {
    return fixText(fix.kind(), fix.artifact ? fix.artifact->label : "");
}

} // namespace plethora
