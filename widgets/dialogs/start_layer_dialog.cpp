#include "widgets/dialogs/start_layer_dialog.h"

#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QStandardItemModel>

namespace plethora {

StartLayerDialog::StartLayerDialog(Document& document, QWidget* parent) : QDialog(parent) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Start your layer"));
    auto* form = new QFormLayout(this);
    form->addRow(plainLabel(tr("You edit a layer of your own; the others stay as they are.\n"
                               "Each edit is saved at once, with your name and the time.")));

    auto* name = new QLineEdit(qt(document.rater()));
    name->setMaxLength(60);
    form->addRow(tr("Your &name"), name);

    auto* from = new QComboBox;
    from->addItem(tr("Nothing: an empty layer"), QString());
    for (const LayerEntry& entry : document.entries()) {
        if (!entry.givesBeats())
            continue;
        if (entry.ready())
            from->addItem(qt(entry.layer().name + " (" + counted(entry.layer().beats.size(), "beat") + ")"),
                          qt(entry.layer().name));
        if (entry.ready() && &entry == &document.active())
            from->setCurrentIndex(from->count() - 1);
    }
    form->addRow(tr("Start &from"), from);
    auto* blind = new QCheckBox(tr("&Blind: hide the other layers, and record that"));
    blind->setChecked(document.isBlind());
    blind->setEnabled(!document.isBlind());
    form->addRow(blind);
    // A copy of another person's marks is not blind.
    connect(blind, &QCheckBox::clicked, from, [&document, from](bool isBlind) {
        for (int row = 1; row < from->count(); ++row) {
            const LayerEntry* original = document.find(from->itemData(row).toString().toStdString());
            const bool isBarred = isBlind && original && !original->algorithm;
            qobject_cast<QStandardItemModel*>(from->model())->item(row)->setEnabled(!isBarred);
            if (isBarred && row == from->currentIndex())
                from->setCurrentIndex(0);
        }
    });

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    const auto typed = [name] { return name->text().simplified().toStdString(); };
    const auto resumes = [&document, typed] {
        return typed() != document.rater() && std::ranges::any_of(document.review().layers(), [&](const Layer& l) {
                   return document.review().belongsTo(l.name, typed());
               });
    };
    const auto check = [=] {
        buttons->button(QDialogButtonBox::Ok)->setEnabled(!typed().empty());
        buttons->button(QDialogButtonBox::Ok)->setText(resumes() ? tr("Go on with my layer") : tr("Start"));
        from->setEnabled(!resumes());
    };
    check();
    if (!typed().empty()) // so that a stray key does not replace the name
        buttons->button(QDialogButtonBox::Ok)->setFocus();

    connect(name, &QLineEdit::textChanged, this, check);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, &document, [&document, typed, resumes, from, blind] {
        document.setRater(typed());
        if (resumes())
            document.setActive(document.ownLayer()->name);
        else
            document.startLayer(from->currentData().toString().toStdString());
        if (blind->isChecked())
            document.setBlind(true);
    });
}

} // namespace plethora
