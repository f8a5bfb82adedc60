#pragma once

#include "core/recording/channel_roles.h"

#include <QString>

#include <QObject>
#include <string_view>

namespace plethora {

inline QString qt(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

/// A user's text for a menu or a button, which would take an ampersand as a mnemonic.
inline QString menuText(std::string_view utf8) {
    return qt(utf8).replace('&', "&&");
}

/// A user's text for a tooltip, which would take it as HTML.
inline QString tipText(std::string_view utf8) {
    return "<p>" + qt(utf8).toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

inline QString roleText(ChannelRole role) {
    return role == ChannelRole::Ecg      ? QObject::tr("ECG")
           : role == ChannelRole::Motion ? QObject::tr("Movement")
                                         : QObject::tr("Further pulse");
}

} // namespace plethora
