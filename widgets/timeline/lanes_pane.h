#pragma once

#include "widgets/document/agreement_model.h"
#include "widgets/timeline/time_pane.h"

namespace plethora {

/// A thin lane of ticks for each layer but the active one. Where a layer disagrees with the active one, a plus
/// marks a point that only it has, and a cross one that it lacks. A click on a name lays that layer over the trace.
class LanesPane : public TimePane {
    Q_OBJECT

public:
    LanesPane(Viewport& viewport, Document& document, const AgreementModel& agreement);

    void paint(QPainter& painter) override;
    QStringList marksInView() const override;

protected:
    void mousePressEvent(QMouseEvent* event) override;
    bool event(QEvent* event) override;

private:
    std::vector<const LayerEntry*> lanes() const;
    /// The points that a lane lacks, and those that only it has, against the layer on the trace.
    using Disputes = std::pair<std::span<const Index>, std::span<const Index>>;
    Disputes disputesOf(const LayerEntry& entry) const;
    int laneHeight() const;
    const LayerEntry* laneAt(int y) const;
    void refresh();

    Document& m_document;
    const AgreementModel& m_agreement;
};

} // namespace plethora
