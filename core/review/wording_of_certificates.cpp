#include "core/review/wording.h"
#include "core/text/text.h"

#include <cmath>

namespace plethora {
namespace {

std::string reviewedText(const Certificate& certificate) {
    std::vector<std::string> parts;
    for (const auto& [seconds, how] :
         {std::pair{certificate.traceS, " checked on the trace"},
          {certificate.galleryS, " seen in the gallery"},
          {certificate.undecidedS, " that could not be judged"},
          {certificate.neverSeenS, !certificate.coverage.sample.stillWrong.empty()
                                       ? " never looked at, or found wrong and not corrected"
                                       : " never looked at"}})
        if (seconds > 0)
            parts.push_back(durationText(seconds) + how);
    const std::string help =
        certificate.assistedPoints == 0
            ? ""
            : " The program placed " + counted(certificate.assistedPoints, "point") + " at the rater's request.";
    return parts.empty()
               ? ""
               : "Of the kept time: " + joined(parts) + "." + help +
                     (certificate.isAdjudicated ? " This layer adjudicates others: time counts as checked where "
                                                  "all its candidates, or the adjudicator, checked it."
                                                : "");
}

std::string measuredText(const SpotSample& sample) {
    const std::optional<double> bound = sample.bound();
    if (!bound)
        return "Measured: nothing yet, since there is no spot check.";
    if (sample.uncheckedWindows == 0)
        return "Measured: all of the kept time is checked.";
    return "Measured: " + sampleText(sample) + " That assumes that the rater made no mistake.";
}

std::string setAsideText(const Certificate& certificate) {
    const std::string all = durationText(certificate.setAsideS);
    const std::string unseen = durationText(certificate.setAsideUnseenS);
    return " Set aside: " + all +
           (certificate.setAsideUnseenS == 0 ? "."
            : certificate.setAsideUnseenS == certificate.setAsideS
                ? ", as the program proposed and without a look."
                : ", " + (unseen == all ? "nearly all" : unseen) +
                      " of it as the program proposed and without a look.");
}

} // namespace

std::string sampleText(const SpotSample& sample) {
    std::string text = std::to_string(sample.wrong) + " of " + counted(sample.windows, "random window") +
                       (sample.wrong == 1 ? " was" : " were") + " wrong";
    if (const Index left = std::ssize(sample.stillWrong); sample.wrong > 0)
        text += " or could not be judged, and " + (left == 0 ? "none" : std::to_string(left)) +
                (left > 1 ? " are" : " is") + " left uncorrected";
    const std::string bound = boundText(sample.bound().value_or(1));
    return text + (sample.isBoundByChecking()
                       ? ". Only " + bound +
                             " of the kept 5 s windows are unchecked or uncorrected, so no more can hold an error."
                       : ". With 95% confidence, at most " + bound + " of the kept 5 s windows hold an error.");
}

std::string boundText(double share) {
    return fixedText(std::ceil(1000 * share - 1e-9) / 10, 1) + "%";
}

std::string estimateText(double count, const std::string& noun) {
    if (count < 1)
        return "less than 1 " + noun;
    const double unit = std::max(1.0, std::pow(10, std::floor(std::log10(count)) - 1));
    return "about " + counted(std::llround(unit * std::round(count / unit)), noun);
}

std::string durationText(double seconds) {
    constexpr int minute = 60;
    if (seconds < 2 * minute)
        return fixedText(seconds, seconds < 10 ? 1 : 0) + " s";
    const std::int64_t minutes = std::llround(seconds / minute);
    if (minutes < 100)
        return std::to_string(minutes) + " min";
    return std::to_string(minutes / minute) + (minutes % minute < 10 ? " h 0" : " h ") +
           std::to_string(minutes % minute) + " min";
}

std::vector<std::string> CertificateText::lines() const {
    std::vector<std::string> all{kept, reviewed, bound, estimate, disputes};
    std::erase(all, "");
    return all;
}

CertificateText certificateText(const Certificate& certificate) {
    CertificateText text{.reviewed = reviewedText(certificate), .bound = measuredText(certificate.coverage.sample)};
    text.kept = (certificate.coverage.points == PointScope::All ? "All four points: " : "Peaks: ") +
                fixedText(std::floor(1000 * certificate.keptShare() + 1e-9) / 10, 1) + "% of the time is kept (" +
                durationText(certificate.keptS) + ").";
    if (certificate.setAsideS > 0)
        text.kept += setAsideText(certificate);
    if (certificate.missingS > 0)
        text.kept += " No samples: " + durationText(certificate.missingS) + ".";
    if (certificate.expectedErrors)
        text.estimate = "Estimated by the model, and not measured: " +
                        estimateText(*certificate.expectedErrors, "false or missed peak") +
                        " in the kept time that is not checked.";
    if (certificate.openDisputes > 0)
        text.disputes = "Still open: " + counted(certificate.openDisputes, "dispute") + ".";
    return text;
}

} // namespace plethora
