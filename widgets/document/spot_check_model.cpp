#include "widgets/document/spot_check_model.h"

#include "core/review/wording.h"
#include "widgets/base/qt_text.h"

namespace plethora {

void SpotCheckModel::setTarget(double target) {
    m_target = target;
    emit changed();
}

void SpotCheckModel::setSeed(unsigned seed) {
    m_seed = seed;
    emit changed();
}

SpotSample SpotCheckModel::sample() const {
    return spotSampleOf(m_document.active().layer(), m_document.signal(), m_document.recording()->gaps,
                        m_document.review().log(), m_document.points(), m_seed);
}

double SpotCheckModel::expectedShare(const SpotSample& sample) const {
    const Layer& layer = m_document.active().layer();
    const SpanSet closed = SpanSet(layer.artifactSpans()) | SpanSet(layer.checkedSpans());
    const std::vector<ErrorRisk>& risks = m_doubts.risks();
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

QString SpotCheckModel::summary(const SpotSample& sample) const {
    if (sample.keptWindows == 0)
        return tr("No time is kept.");
    if (sample.uncheckedWindows == 0)
        return tr("Nothing is left unchecked.");
    const std::optional<double> bound = sample.bound();
    const QString soFar = !bound ? ""
                                 : tr("%1 of %2 wrong, so at most %3. ")
                                       .arg(sample.wrong)
                                       .arg(sample.windows)
                                       .arg(qt(boundText(*bound)));
    if (isMet(sample))
        return soFar + tr("The target is met.");
    if (const auto needed = sample.windowsNeeded(m_target, expectedShare(sample)))
        return soFar + tr("About %1 more windows to judge.").arg(*needed - sample.windows);
    if (sample.next.empty())
        return soFar + tr("Only windows that were wrong are left unchecked: mend them on the trace (Shift+G).");
    return soFar + tr("The target is out of reach at this rate of errors. Choose a wider one, or set more aside.");
}

} // namespace plethora
