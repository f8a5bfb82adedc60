#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

#include <QWidget>

namespace plethora {

/// A few seconds of a channel with one layer's marks, apart from the timeline.
class SignalPreview : public QWidget {
    Q_OBJECT

public:
    struct Content {
        Channel signal; ///< with no source, only the title is shown
        Span span;
        Layer layer;
        int colour = 0;
        QString title;
        Span framed;
    };

    SignalPreview();
    void setContent(Content content);
    const Content& content() const { return m_content; }

signals:
    void clicked();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* /*event*/) override { emit clicked(); }

private:
    Content m_content;
};

} // namespace plethora
