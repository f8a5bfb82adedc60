// The menus that the main window has with or without a recording.

#include "app/window/main_window.h"
#include "app/window/preferences.h"
#include "core/base/version.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/dialogs/keys_dialog.h"
#include "widgets/dialogs/prompts.h"
#include "widgets/dialogs/rebind_dialog.h"
#include "widgets/dialogs/search_dialog.h"
#include "widgets/layouts.h"

#include <QActionGroup>
#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>

namespace plethora {

QAction* MainWindow::add(QMenu* menu, const QString& id, const QString& text, const QKeySequence& key, Needs needs,
                         const std::function<void()>& run) {
    QAction* action = menu->addAction(text, key, this, run);
    action->setObjectName(id);
    m_commands.emplace_back(action, needs);
    return action;
}

void MainWindow::enableCommands() {
    for (const auto& [action, needs] : m_commands)
        action->setEnabled(std::array{true, m_open != nullptr, m_study != nullptr, m_open || m_study}.at(
            static_cast<std::size_t>(needs)));
    const QMap<QString, QString> names = applyKeyChanges(*menuBar(), preferences::keyChanges());
    if (m_open)
        m_open->bench->status().setKeyNames(names);
}

void MainWindow::buildMenus() {
    using enum Needs;
    QMenu* file = menuBar()->addMenu(tr("&File"));
    add(file, "file.open", tr("&Open…"), tr("Ctrl+O"), Nothing, [this] { browse(false); });
    add(file, "study.open", tr("Open a &folder as a study…"), tr("Ctrl+Shift+O"), Nothing,
        [this] { browse(true); });
    QMenu* recent = file->addMenu(tr("Open &recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : preferences::recentFiles())
            recent->addAction(
                QString("&%1  %2").arg(recent->actions().size() + 1).arg(menuText(path.toStdString())), this,
                [this, path] { openFile(path); });
        if (recent->isEmpty())
            recent->addAction(tr("None yet"))->setEnabled(false);
    });
    add(file, "file.demo", tr("Open the &demo"), {}, Nothing, [this] { openFile({}); });
    file->addSeparator();
    add(file, "study.next", tr("&Next unfinished recording"), Qt::Key_F8, AStudy, [this] { openNextUnfinished(); });
    add(file, "study.export", tr("Export the st&udy's reference sets…"), {}, AStudy, [this] {
        if (confirmLeave())
            m_study->exportAll(m_disclosure);
    });
    add(file, "study.methods", tr("Export the study's table of &methods…"), {}, AStudy,
        [this] { m_study->exportMethods(m_disclosure); });
    file->addSeparator();
    add(file, "file.import", tr("&Import settings…"), tr("Ctrl+Shift+I"), ARecording, [this] { changeImport(); });
    add(file, "file.bring", tr("&Bring in a review or labels…"), tr("Ctrl+I"), ARecording,
        [this] { m_open->importer->browse(); });
    addExports(file);
    add(file, "file.copy", tr("&Save a copy of the review…"), {}, ARecording,
        [this] { m_open->saver->saveCopy(); });
    file->addSeparator();
    add(file, "file.close", tr("&Close"), tr("Ctrl+W"), Either, [this] { closeOne(); });
    add(file, "file.quit", tr("&Quit"), tr("Ctrl+Q"), Nothing, [this] { close(); });

    addSettings(m_settings = menuBar()->addMenu(tr("&Settings")));
    QMenu* help = menuBar()->addMenu(tr("&Help"));
    add(help, "help.keys", tr("&Keys, mouse and marks"), Qt::Key_F1, Nothing,
        [this] { (new KeysDialog(*menuBar(), this))->open(); });
    add(help, "help.search", tr("&Find an action…"), tr("Ctrl+F"), Nothing,
        [this] { (new SearchDialog(*menuBar(), this))->open(); });
    help->addAction(tr("&About"), this, [this] {
        QMessageBox::about(this, tr("About Plethora"),
                           tr("Plethora %1\n\nFor research; not a medical device.\nFree software under the GNU "
                              "GPL, version 3 or later, with no warranty.")
                               .arg(programVersion()));
    });
}

void MainWindow::addExports(QMenu* file) {
    const auto addExport = [this](QMenu* menu, const QString& id, const QString& text, const QKeySequence& key,
                                  const std::function<void(Exporter&)>& run) {
        add(menu, "export." + id, text, key, Needs::ARecording, [this, run] { run(*m_open->exporter); });
    };
    addExport(file, "set", tr("&Export reference set…"), tr("Ctrl+E"), &Exporter::exportReferenceSet);
    QMenu* other = file->addMenu(tr("E&xport"));
    addExport(other, "csv", tr("&Beats as CSV…"), tr("Ctrl+Shift+E"),
              [](Exporter& e) { e.exportLabels(ExportFormat::Csv); });
    addExport(other, "artifacts", tr("&Artifacts as CSV…"), {}, &Exporter::exportArtifacts);
    addExport(other, "mat", tr("Labels as &MAT…"), {}, [](Exporter& e) { e.exportLabels(ExportFormat::Mat); });
    addExport(other, "edf", tr("Labels as &EDF+…"), {}, [](Exporter& e) { e.exportLabels(ExportFormat::Edf); });
    addExport(other, "wfdb", tr("Labels as &WFDB annotations…"), {},
              [](Exporter& e) { e.exportLabels(ExportFormat::Wfdb); });
    addExport(other, "png", tr("A &figure…"), tr("Ctrl+P"), &Exporter::exportFigure);
    add(file, "export.report", tr("Agreement re&port…"), tr("Ctrl+R"), Needs::Either,
        [this] { m_open ? m_open->exporter->exportReport() : m_study->exportReport(m_disclosure); });
    QMenu* told = file->addMenu(tr("Exports &hold"));
    for (const auto& [text, flag] :
         {std::pair{tr("The &signal"), &m_disclosure.signal},
          std::pair{tr("&Patient fields of the source"), &m_disclosure.patientFields},
          std::pair{tr("&Numbers in the place of raters' names"), &m_disclosure.anonymise}}) {
        QAction* action = told->addAction(text, this, [flag = flag](bool on) { *flag = on; });
        action->setCheckable(true);
        action->setChecked(*flag);
    }
}

void MainWindow::addSettings(QMenu* menu) {
    for (const auto& [id, text, layout] :
         {std::tuple{"labelling", tr("Layout for &labelling"), Layout::Labelling},
          std::tuple{"comparing", tr("Layout for &comparing methods"), Layout::Comparing},
          std::tuple{"auditing", tr("Layout for &auditing"), Layout::Auditing}})
        add(menu, QString("layout.") + id, text, Qt::Key_F1 + static_cast<int>(layout), Needs::ARecording,
            [this, layout = layout] { applyLayout(*m_open->bench, layout); });
    menu->addSeparator();
    auto* looks = new QActionGroup(this);
    for (const QString& text : {tr("Colours of the &system"), tr("L&ight"), tr("&Dark")}) {
        const auto look = static_cast<int>(looks->actions().size());
        QAction* action = looks->addAction(menu->addAction(text, this, [look] {
            preferences::setLook(look);
            theme::applyLook(static_cast<theme::Look>(look));
        }));
        action->setCheckable(true);
        action->setChecked(look == preferences::look());
    }
    menu->addSeparator();
    const auto setKeys = [this](const KeyChanges& changes) {
        preferences::setKeyChanges(changes);
        enableCommands();
    };
    add(menu, "settings.keys", tr("Change &keys…"), {}, Needs::ARecording, [this, setKeys] {
        auto* dialog = new RebindDialog(*menuBar(), preferences::keyChanges(), this);
        connect(dialog, &RebindDialog::changed, this, setKeys);
        dialog->open();
    });
    add(menu, "settings.detectors", tr("&Your detectors…"), {}, Needs::Nothing, [this] { editDetectors(); });
    add(menu, "settings.reset", tr("&Reset layout, colours and keys"), {}, Needs::Nothing, [this, looks, setKeys] {
        looks->actions().constFirst()->trigger();
        setKeys({});
        preferences::setLayout({});
        if (m_open)
            applyLayout(*m_open->bench, Layout::Usual);
    });
}

} // namespace plethora
