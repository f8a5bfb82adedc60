#include "widgets/document/spot_check_model.h"

#include "core/review/standing.h"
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
    return expectedWrongShare(sample, m_document.active().layer(), m_doubts.risks());
}

QString SpotCheckModel::summary(const SpotSample& sample, double expectedShare) const {
    if (sample.keptWindows == 0)
        return tr("No time is kept.");
    if (sample.uncheckedWindows == 0)
        return tr("Nothing is left unchecked.");
    const Layer& layer = m_document.active().layer();
    const QString counts = tr("%1 of %2 wrong").arg(sample.wrong).arg(sample.windows);
    const QString bound = qt(boundText(sample.bound().value_or(1)));
    QString soFar =
        !layer.spotChecks.empty() && scopeOf(layer) == PointScope::Peaks && m_document.points() == PointScope::All
            ? tr("Only the peaks were spot-checked so far. ")
        : !sample.bound()            ? ""
        : sample.isBoundByChecking() ? tr("%1; only %2 is left unchecked. ").arg(counts, bound)
                                     : tr("%1, so at most %2. ").arg(counts, bound);
    if (sample.waiting > 0)
        soFar +=
            tr("%1 earlier verdicts count again once the time that was added or unchecked since has been sampled. ")
                .arg(sample.waiting);
    if (isMet(sample))
        return soFar + tr("The target is met.");
    if (const auto needed = sample.windowsNeeded(m_target, expectedShare)) {
        const Index fewest = sample.windowsNeededAt(m_target, 0).value_or(*needed);
        if (fewest >= *needed)
            return soFar +
                   tr("%1 to judge, if none is wrong.").arg(qt(counted(fewest - sample.windows, "more window")));
        return soFar + tr("About %1 more windows to judge, with the errors expected; %2 if none is wrong.")
                           .arg(*needed - sample.windows)
                           .arg(fewest - sample.windows);
    }
    if (sample.next.empty())
        return soFar + tr("Only windows that were wrong are left unchecked: correct them on the trace.");
    return soFar + tr("The target is out of reach at this rate of errors. Choose a wider one, or set more aside.");
}

} // namespace plethora
