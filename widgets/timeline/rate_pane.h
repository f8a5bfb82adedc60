#pragma once

#include "widgets/document/rate_model.h"
#include "widgets/timeline/time_pane.h"

namespace plethora {

/// Each method's rate beside the ECG's, with the values at the cursor.
class RatePane : public TimePane {
    Q_OBJECT

public:
    RatePane(Viewport& viewport, const Document& document, const RateModel& rates);

    /// "name bpm" for each series, at the cursor.
    QStringList readings() const;

    void paint(QPainter& painter) override;

private:
    const RateModel& m_rates;
};

} // namespace plethora
