#include "widgets/panels/beats_panel.h"

#include "core/labels/measures.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"
#include "widgets/panels/row_model.h"

#include <QTableView>

namespace plethora {
namespace {

QString cellOf(const Document& document, const Viewport& view, Index row, std::size_t column) {
    const Layer& layer = document.active().layer();
    if (row >= layer.beats.size())
        return {};
    const Beat& beat = layer.beats[row];
    if (column == 0)
        return view.timeText(beat.anchor(), 3);
    if (column <= measureNames.size()) {
        const double value =
            measure(layer.beats, row, document.signal(), document.recording()->gaps).at(column - 1);
        return std::isnan(value)                    ? QString()
               : measureNames.at(column - 1).isTime ? QString::number(value, 'f', 0) + " ms"
                                                    : QString::number(value, 'g', 4);
    }
    if (column > measureNames.size() + 1)
        return qt(notesOn(layer, beat));
    const Artifact* artifact = layer.artifactAt(beat.anchor());
    return artifact ? qt(artifact->label) : isChecked(layer, beat.anchor()) ? QObject::tr("checked") : QString();
}

} // namespace

QWidget* makeBeatsPanel(const Document& document, Navigator& navigator) {
    QTableView* table = tableView("beats", QObject::tr("The beats of the layer on the trace"));
    QStringList heads{QObject::tr("Time")};
    for (const MeasureName& name : measureNames)
        heads << name.title;
    heads << QObject::tr("State") << QObject::tr("Note");
    auto* rows = new RowModel(
        heads,
        [&document, &navigator](int row, int column) {
            return RowModel::Cell{cellOf(document, navigator.viewport(), row, column)};
        },
        table);
    table->setModel(rows);
    setWidths(table, {11, 9, 10, 12, 14, 9, 9, 11, 9});

    const auto refresh = [&document, rows] { rows->setRowCount(document.active().layer().beats.size()); };
    QObject::connect(&document, &Document::activeChanged, table, refresh);
    QObject::connect(&document, &Document::layerChanged, table, refresh);
    QObject::connect(&document, &Document::selectionChanged, table, [&document, table, rows] {
        if (const auto* point = document.selected<PointRef>(); point && table->isVisible())
            table->setCurrentIndex(rows->index(static_cast<int>(point->beat), 0));
    });
    whenChosen(table, &navigator, [&document, &navigator](const QModelIndex& index) {
        navigator.showPlace(document.active().layer().beats[index.row()].anchor());
    });
    refresh();
    return table;
}

} // namespace plethora
