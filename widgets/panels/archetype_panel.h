#pragma once

#include "widgets/panels/archetype_plot.h"
#include "widgets/tools/editor.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace plethora {

/// The beat archetype, with the choice of beats and of a shape group, and the carrying of points to that group.
class ArchetypePanel : public QWidget {
    Q_OBJECT

public:
    ArchetypePanel(ArchetypeModel& model, Editor& editor, ArchetypePlot* plot);

private:
    QLayout* buildChoices();
    QLayout* buildGroups();
    QLayout* buildCarrying(Editor& editor, ArchetypePlot* plot);
    void refresh();

    ArchetypeModel& m_model;
    QComboBox* m_groups;
    QLabel* m_note;
    QList<QPushButton*> m_place;
    QPushButton* m_accept = nullptr;
    QPushButton* m_cancel = nullptr;
};

} // namespace plethora
