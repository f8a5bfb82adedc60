#include "widgets/document/viewport.h"
#include "core/text/text.h"

#include <cmath>

namespace plethora {

Viewport::Viewport(Index totalLength, double rateHz)
    : m_total(totalLength), m_rateHz(rateHz), m_length(limitedLength(usualSeconds * rateHz)) {}

double Viewport::limitedLength(double length) const {
    constexpr double fewestSamples = 10;
    return std::min(std::max(length, fewestSamples), static_cast<double>(m_total));
}

Span Viewport::span() const {
    return Span{std::llround(std::ceil(m_begin)), std::llround(std::floor(m_begin + m_length)) + 1}.clippedTo(
        {0, m_total});
}

void Viewport::show(double begin, double length) {
    length = limitedLength(length);
    begin = std::clamp(begin, 0.0, static_cast<double>(m_total) - length);
    if (begin == m_begin && length == m_length)
        return;
    const double share = (static_cast<double>(m_cursor) - m_begin) / m_length;
    m_begin = begin;
    m_length = length;
    m_cursor = span().clamp(std::llround(begin + share * length));
    emit changed();
    emit cursorMoved();
}

void Viewport::zoomBy(double factor, double fixed) {
    const double length = limitedLength(m_length * factor);
    show(fixed - (fixed - m_begin) * length / m_length, length);
}

void Viewport::reveal(Index position) {
    const auto place = static_cast<double>(position);
    const double share = (place - m_begin) / m_length;
    if (share < -0.3 || share > 1.3)
        centreOn(place);
    else if (share < 0.04)
        show(place - 0.8 * m_length, m_length);
    else if (share > 0.96)
        show(place - 0.2 * m_length, m_length);
    setCursor(position);
}

void Viewport::setNameWidth(int width) {
    if (std::exchange(m_nameWidth, width) != width)
        emit changed();
}

void Viewport::setClock(std::optional<double> startS) {
    m_clockS = startS;
    emit changed();
    emit cursorMoved();
}

QString Viewport::timeText(double position, int decimals) const {
    if (!m_clockS)
        return QString::fromStdString(elapsedText(position / m_rateHz, decimals));
    const double scale = std::pow(10, decimals);
    const double ofDay = std::fmod(std::round((*m_clockS + position / m_rateHz) * scale) / scale, 86400);
    return QString::fromStdString(elapsedText(ofDay + 100 * 3600, decimals)).mid(1); // two digits of hours
}

void Viewport::setCursor(Index position) {
    position = span().clamp(position);
    if (position == m_cursor)
        return;
    m_cursor = position;
    emit cursorMoved();
}

} // namespace plethora
