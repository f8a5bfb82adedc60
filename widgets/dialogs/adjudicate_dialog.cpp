#include "widgets/dialogs/adjudicate_dialog.h"

#include "core/review/adjudication.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>

namespace plethora {

AdjudicateDialog::AdjudicateDialog(Document& document, QWidget* parent) : QDialog(parent) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Adjudicate"));
    auto* form = new QFormLayout(this);
    form->addRow(
        plainLabel(tr("A new layer of yours takes over what the candidates agree on.\n"
                      "A rater has a say only in the time, and on the points, that the rater has labelled.\n"
                      "You then decide each dispute, and each decision is recorded.")));
    auto* name = new QLineEdit(qt(document.rater()));
    name->setMaxLength(60);
    form->addRow(tr("Your &name"), name);
    auto* list = new QListWidget;
    for (const LayerEntry& entry : document.entries()) {
        const bool isRaters = entry.layer().source.kind == SourceKind::Rater && entry.layer().candidates.empty();
        if (entry.ready() && entry.givesBeats())
            (new QListWidgetItem(qt(entry.layer().name), list))
                ->setCheckState(isRaters ? Qt::Checked : Qt::Unchecked);
    }
    form->addRow(tr("&Candidates,\ntwo to six"), list);
    const auto addField = [form](const QString& title, double ms) {
        auto* field = new QSpinBox;
        field->setRange(0, 5000);
        field->setSuffix(" ms");
        field->setValue(qRound(ms));
        form->addRow(title, field);
        return field;
    };
    const AgreeWithin usual;
    const std::array fields{addField(tr("The same &beat within"), usual.beatMs),
                            addField(tr("&Points agree within"), usual.pointMs),
                            addField(tr("Artifact &edges within"), usual.edgeMs)};
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);

    const auto chosen = [&document, list] {
        std::vector<Layer> layers;
        for (int row = 0; row < list->count(); ++row)
            if (list->item(row)->checkState() == Qt::Checked)
                layers.push_back(document.find(list->item(row)->text().toStdString())->layer());
        return layers;
    };
    const auto check = [=] {
        buttons->button(QDialogButtonBox::Ok)
            ->setEnabled(!name->text().simplified().isEmpty() && chosen().size() >= 2 && chosen().size() <= 6);
    };
    check();
    connect(name, &QLineEdit::textChanged, this, check);
    connect(list, &QListWidget::itemChanged, this, check);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, &document, [&document, name, chosen, fields] {
        const std::vector<Layer> candidates = chosen();
        const AgreeWithin within{1.0 * fields[0]->value(), 1.0 * fields[1]->value(), 1.0 * fields[2]->value()};
        document.setRater(name->text().simplified().toStdString());
        document.startLayer("adjudicated", agreementOf(candidates, within),
                            adjudicate(candidates, document.signal(), within));
    });
}

} // namespace plethora
