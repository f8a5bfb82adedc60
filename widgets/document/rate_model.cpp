#include "widgets/document/rate_model.h"

#include "core/stats/rate.h"
#include "widgets/base/qt_text.h"

namespace plethora {

RateModel::RateModel(const Document& document) : m_document(document) {
    connect(&document, &Document::layerChanged, this, [this](const std::string& name) {
        m_current.erase(name);
        update();
    });
    connect(&document, &Document::appearanceChanged, this, &RateModel::update);
    connect(&document, &Document::activeChanged, this, &RateModel::changed);
    update();
}

bool RateModel::isShown(const LayerEntry& entry) const {
    return entry.shown.inRate || &entry == &m_document.active();
}

std::vector<RateModel::Series> RateModel::shown() const {
    std::vector<Series> result;
    for (const LayerEntry& entry : m_document.entries())
        if (const auto series = m_series.find(entry.layer().name); series != m_series.end() && isShown(entry))
            result.push_back({&entry, series->second});
    return result;
}

std::optional<RateModel::Series> RateModel::onTop() const {
    const LayerEntry* entry = m_onTop ? m_document.find(*m_onTop) : &m_document.active();
    const auto series = entry ? m_series.find(entry->layer().name) : m_series.end();
    return series == m_series.end() ? std::nullopt : std::optional(Series{entry, series->second});
}

void RateModel::setOnTop(std::optional<std::string> layer) {
    m_onTop = std::move(layer);
    update();
    emit changed();
}

void RateModel::update() {
    if (m_job.running())
        return;
    std::vector<Layer> layers;
    for (const LayerEntry& entry : m_document.entries())
        if ((isShown(entry) || entry.layer().name == m_onTop) && m_current.insert(entry.layer().name).second)
            layers.push_back(entry.layer());
    if (layers.empty())
        return;
    m_job.start(
        [layers = std::move(layers), recording = m_document.recording()](Progress&) {
            std::map<std::string, std::vector<double>> series;
            for (const Layer& layer : layers)
                series[layer.name] = ratePerSecond(layer, recording->signal(), recording->gaps);
            return series;
        },
        [this](std::map<std::string, std::vector<double>> series) {
            series.merge(m_series);
            m_series = std::move(series);
            emit changed();
            update();
        },
        [this](const std::exception& error) {
            m_series.clear();
            emit changed();
            emit failed(tr("The rates could not be worked out: %1").arg(qt(error.what())));
        });
}

} // namespace plethora
