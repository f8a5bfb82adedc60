#include "widgets/dialogs/prompts.h"

#include <QFileDialog>
#include <QInputDialog>
#include <QLabel>

namespace plethora {
namespace {

void openFileDialog(QFileDialog* dialog, QWidget* parent, const TextCallback& done) {
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, done);
    dialog->open();
}

} // namespace

void askText(QWidget* parent, const QString& title, const QString& question, const QString& initial,
             const TextCallback& done) {
    auto* dialog = new QInputDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    dialog->setLabelText(question);
    dialog->setTextValue(initial);
    dialog->findChild<QLabel*>()->setTextFormat(Qt::PlainText);
    QObject::connect(dialog, &QInputDialog::textValueSelected, parent,
                     [done](const QString& text) { done(text.simplified()); });
    dialog->open();
}

void askFileToOpen(QWidget* parent, const QString& title, const QString& folder, const QString& filters,
                   const TextCallback& done) {
    auto* dialog = new QFileDialog(parent, title, folder, filters);
    dialog->setFileMode(QFileDialog::ExistingFile);
    openFileDialog(dialog, parent, done);
}

void askFolder(QWidget* parent, const QString& title, const QString& start, const TextCallback& done) {
    auto* dialog = new QFileDialog(parent, title, start);
    dialog->setFileMode(QFileDialog::Directory);
    openFileDialog(dialog, parent, done);
}

void askFileToSave(QWidget* parent, const QString& title, const QString& suggested, const QString& filters,
                   const TextCallback& done) {
    auto* dialog = new QFileDialog(parent, title, suggested, filters);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggested).suffix());
    openFileDialog(dialog, parent, done);
}

} // namespace plethora
