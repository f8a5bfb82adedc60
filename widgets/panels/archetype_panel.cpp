#include "widgets/panels/archetype_panel.h"

#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>

namespace plethora {

ArchetypePanel::ArchetypePanel(ArchetypeModel& model, Editor& editor, ArchetypePlot* plot)
    : m_model(model), m_groups(chooser("group", tr("The beats are grouped by their shape"))),
      m_note(new ElidedLabel) {
    m_note->setObjectName("carry");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 2);
    layout->setSpacing(3);
    layout->addLayout(buildChoices());
    layout->addWidget(plot, 1);
    layout->addLayout(buildGroups());
    layout->addLayout(buildCarrying(editor, plot));
    layout->addWidget(m_note);
    connect(&model, &ArchetypeModel::changed, this, &ArchetypePanel::refresh);
    refresh();
}

QLayout* ArchetypePanel::buildChoices() {
    QComboBox* scope =
        chooser("scope", tr("Which beats: those of the whole layer, of the view, or of the span selected last"));
    scope->addItems({tr("layer"), tr("view"), tr("span")});
    connect(scope, &QComboBox::activated, this,
            [this](int index) { m_model.setScope(static_cast<ArchetypeModel::Scope>(index)); });
    QComboBox* align = chooser("align", tr("The point on which the beats are aligned"));
    align->addItems({tr("at onset"), tr("at peak")});
    auto* time = new QCheckBox(tr("time"));
    time->setToolTip(tr("Stretch each beat to the usual length"));
    auto* height = new QCheckBox(tr("height"));
    height->setToolTip(tr("Scale each beat to the same height"));
    height->setChecked(m_model.options().scaleHeight);
    const auto send = [=, this] {
        m_model.setOptions({align->currentIndex() == 1, time->isChecked(), height->isChecked()});
    };
    connect(align, &QComboBox::activated, this, send);
    auto* row = new QHBoxLayout;
    row->addWidget(scope, 4);
    row->addWidget(align, 5);
    row->addWidget(plainLabel(tr(" Scale")));
    for (QCheckBox* box : {time, height}) {
        box->setFocusPolicy(Qt::TabFocus);
        connect(box, &QCheckBox::clicked, this, send);
        row->addWidget(box);
    }
    return row;
}

QLayout* ArchetypePanel::buildGroups() {
    connect(m_groups, &QComboBox::activated, &m_model, &ArchetypeModel::setGroup);
    auto* row = new QHBoxLayout;
    row->addWidget(m_groups, 1);
    for (const int direction : {-1, 1}) {
        QPushButton* step =
            panelButton(direction < 0 ? "previous" : "next", direction < 0 ? "◀" : "▶",
                        direction < 0 ? tr("Previous beat of these (Shift+C)") : tr("Next beat of these (C)"));
        step->setFixedWidth(34);
        connect(step, &QPushButton::clicked, this, [this, direction] { m_model.step(direction); });
        row->addWidget(step);
    }
    return row;
}

QLayout* ArchetypePanel::buildCarrying(Editor& editor, ArchetypePlot* plot) {
    for (const PointKind kind : {PointKind::Notch, PointKind::Diastolic}) {
        m_place << panelButton(nameOf(kind), kind == PointKind::Notch ? tr("Notch") : tr("Diastolic"),
                               tr("Place the %1 once, on this shape, for all its beats").arg(proseName(kind)));
        connect(m_place.back(), &QPushButton::clicked, this, [&editor, plot, kind] {
            if (editor.requireOwnLayer())
                plot->startPlacing(kind);
        });
    }
    m_accept = panelButton("accept", tr("Carry"), tr("Make the preview one edit (Return)"));
    m_cancel = panelButton("cancel", tr("Cancel"), tr("Drop the preview (Esc)"));
    connect(m_accept, &QPushButton::clicked, &m_model, &ArchetypeModel::acceptCarry);
    connect(m_cancel, &QPushButton::clicked, &m_model, &ArchetypeModel::cancelCarry);
    auto* row = new QHBoxLayout;
    for (QPushButton* button : m_place + QList{m_accept, m_cancel}) {
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->addWidget(button);
    }
    return row;
}

void ArchetypePanel::refresh() {
    const Archetypes* archetypes = m_model.archetypes();
    QStringList names;
    const auto beatsIn = [](const Archetype& group) { return qt(counted(std::ssize(group.members), "beat")); };
    if (archetypes) {
        names << tr("All shapes: %1").arg(beatsIn(archetypes->all));
        for (const Archetype& group : archetypes->groups)
            names << tr("Shape %1: %2").arg(names.size()).arg(beatsIn(group));
        names << tr("Like no other: %1").arg(beatsIn(archetypes->others));
    }
    m_groups->clear();
    m_groups->addItems(names);
    m_groups->setCurrentIndex(m_model.group());
    for (QPushButton* button : std::as_const(m_place))
        button->setEnabled(m_model.showsGroup());
    const Carry* carry = m_model.carry();
    m_accept->setEnabled(carry && !carry->change.empty());
    m_cancel->setEnabled(!m_model.marks().empty());
    if (carry)
        m_note->setText(tr("Preview on %1; %2 kept.")
                            .arg(qt(counted(carry->beats, "beat")), qt(counted(carry->kept, "point"))) +
                        (carry->unchecked > 0
                             ? tr(" %1 will be unchecked.").arg(qt(counted(carry->unchecked, "checked beat")))
                             : ""));
    else if (archetypes && m_model.marks().empty())
        m_note->setText(
            tr("%1 left out. ").arg(archetypes->frames->leftOut()) +
            (m_model.showsGroup() ? tr("Place a point for this shape.") : tr("Choose a shape to label it.")));
}

} // namespace plethora
