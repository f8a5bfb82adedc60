#pragma once

#include "widgets/document/background_job.h"
#include "widgets/document/document.h"

#include <set>

namespace plethora {

/// Keeps, on a worker, the rate series of the active layer and of those whose rate is shown.
class RateModel : public QObject {
    Q_OBJECT

public:
    explicit RateModel(const Document& document);

    struct Series {
        const LayerEntry* entry = nullptr;
        std::span<const double> bpm; ///< one value a second, NaN where there is none
    };
    /// In the order of the layers. Valid until the next change of the document or of this model.
    std::vector<Series> shown() const;
    /// The one that is drawn over the scalogram: the layer named, or with no name the active one.
    std::optional<Series> onTop() const;
    void setOnTop(std::optional<std::string> layer);
    bool busy() const { return m_job.running(); }

signals:
    void changed();
    /// The work failed; a sentence for the user.
    void failed(const QString& message);

private:
    bool isShown(const LayerEntry& entry) const;
    void update();

    const Document& m_document;
    std::map<std::string, std::vector<double>> m_series;
    std::set<std::string> m_current; ///< the layers whose series is, or is being made, up to date
    std::optional<std::string> m_onTop;
    BackgroundJob m_job;
};

} // namespace plethora
