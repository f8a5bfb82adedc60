#pragma once

#include "widgets/document/rate_model.h"
#include "widgets/document/scalogram_tiles.h"
#include "widgets/timeline/colour_scale.h"
#include "widgets/timeline/time_pane.h"

namespace plethora {

/// How the scalogram is shown. No change of this runs a transform.
struct ScalogramLook {
    Pictures pictures = Pictures::Both;
    ColourScale colours;
    bool inHz = false; ///< else in bpm
};

/// The scalogram, its running archetype, or both stacked, with a layer's rate on top.
class ScalogramPane : public TimePane {
    Q_OBJECT

public:
    /// With no `rates`, none is drawn.
    ScalogramPane(Viewport& viewport, std::shared_ptr<const OpenRecording> recording, const RateModel* rates);

    ScalogramTiles& tiles() { return m_tiles; }
    const ScalogramLook& look() const { return m_look; }
    void setLook(const ScalogramLook& look);
    bool busy() const { return m_tiles.busy(); }

    void paint(QPainter& painter) override;

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Picture {
        QImage image;
        float top = 0; ///< the modulus of the top colour
    };

    int level() const;
    void refresh();
    Picture drawPicture(bool ofArchetype) const;
    double yOf(double hz, const QRectF& area) const;
    void shadeEdges(QPainter& painter, const PlotMap& plot, bool ofArchetype) const;
    void paintRate(QPainter& painter, const PlotMap& plot) const;
    void paintAxes(QPainter& painter, const QRectF& area, float top) const;

    std::shared_ptr<const OpenRecording> m_recording;
    const RateModel* m_rates;
    ScalogramTiles m_tiles;
    ScalogramLook m_look;
    std::map<bool, Picture> m_pictures; ///< as last drawn, by whether of the archetype
};

} // namespace plethora
