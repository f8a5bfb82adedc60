#pragma once

#include "core/review/spot_check.h"
#include "widgets/document/doubt_model.h"

namespace plethora {

/// The rater's choices for the spot check of the active layer, and where it stands.
class SpotCheckModel : public QObject {
    Q_OBJECT
public:
    /// Shares of windows with an error.
    static constexpr std::array targets{0.01, 0.02, 0.05, 0.1, 0.2};

    SpotCheckModel(const Document& document, const DoubtModel& doubts) : m_document(document), m_doubts(doubts) {}

    double target() const { return m_target; }
    void setTarget(double target);
    /// A choice counts only until the first verdict.
    unsigned seed() const { return spotSeedOf(m_document.active().layer(), m_seed); }
    void setSeed(unsigned seed);

    /// A few milliseconds for a day.
    SpotSample sample() const;
    /// The share of the windows to come that the model expects to be wrong; 0 without a model.
    double expectedShare(const SpotSample& sample) const;
    bool isMet(const SpotSample& sample) const { return sample.bound().value_or(1) <= m_target; }
    /// Whether the target is met, how far it is, or that it is out of reach.
    QString summary(const SpotSample& sample, double expectedShare) const;
    QString summary(const SpotSample& sample) const { return summary(sample, expectedShare(sample)); }

signals:
    void changed();

private:
    const Document& m_document;
    const DoubtModel& m_doubts;
    double m_target = 0.05;
    unsigned m_seed = 1;
};

} // namespace plethora
