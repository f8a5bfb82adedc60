#pragma once

#include "widgets/timeline/scalogram_pane.h"

#include <QWidget>

class QAction;

namespace plethora {

/// The scalogram's settings. Each takes effect at once, and shows the pane if it is hidden.
class ScalogramPanel : public QWidget {
    Q_OBJECT

public:
    ScalogramPanel(const Document& document, RateModel& rates, ScalogramPane& pane, QAction* showPane);

signals:
    void focusReleased();

private:
    QWidget* lookChooser(const char* name, const QString& tip, const QStringList& items, int current,
                         void (*apply)(ScalogramLook&, int));
    QWidget* rateChooser(const Document& document, RateModel& rates);
    void reveal();

    ScalogramPane& m_pane;
    QAction* m_showPane;
};

} // namespace plethora
