#include "app/window/study_page.h"

#include "app/report/study_report.h"
#include "app/study/export_all.h"
#include "app/study/results.h"
#include "core/stats/confidence.h"
#include "core/text/text.h"
#include "io/open/folder.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"
#include "widgets/charts/chart_view.h"
#include "widgets/dialogs/prompts.h"
#include "widgets/panels/method_table_view.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QTableView>

#include <QTabWidget>
#include <numeric>

namespace plethora {

namespace {

QStringList summaryHeads(std::size_t recordings) {
    return {StudyPage::tr("Layer"),
            "n",
            StudyPage::tr("Median"),
            StudyPage::tr("Quartiles"),
            StudyPage::tr("Mean"),
            recordings < fewestBootstrapBlocks
                ? StudyPage::tr("Pooled (a CI needs %1 recordings)").arg(fewestBootstrapBlocks)
                : StudyPage::tr("Pooled (95% CI)")};
}

} // namespace

StudyPage::StudyPage(const Path& folder, const StudyRequest& request, const std::string& rater, bool blind,
                     NoticeBar& notices)
    : m_folder(folder), m_notices(notices), m_model(recordingsIn(folder), request, rater, blind),
      m_progress(new ElidedLabel), m_worstFirst(new QCheckBox(tr("&Worst first"))),
      m_table(tableView("recordings", tr("Recordings"))),
      m_rows(new RowModel(
          {tr("Recording"), tr("Duration"), tr("Checked"), tr("Queue"), tr("This figure"), tr("State")},
          [this](int row, int column) { return cellOf(m_order[row], column); }, this)),
      m_figure(chooser("study figure", tr("The figure that is shown"))),
      m_first(chooser("first", tr("The layer whose agreement the table shows"))),
      m_second(chooser("second", tr("The layer that it is compared with, in a paired test"))),
      m_chart(new ChartView),
      m_summaryRows(new RowModel(
          summaryHeads(m_model.statuses().size()),
          [this](int row, int column) {
              return RowModel::Cell{column < std::ssize(m_summary[row + 1]) ? qt(m_summary[row + 1][column]) : ""};
          },
          this)),
      m_test(plainLabel()) {
    auto* layout = new QHBoxLayout(this);
    layout->setSpacing(12);
    layout->addLayout(buildRecordings(), 6);
    layout->addLayout(buildAgreement(), 7);
    setFocusProxy(m_table);
    m_due.setSingleShot(true);
    m_due.setInterval(150);
    m_exportTicker.setInterval(200);
    connect(&m_exportTicker, &QTimer::timeout, this,
            [this] { m_notices.setProgress("study export", m_export.fraction()); });
    connect(&m_due, &QTimer::timeout, this, &StudyPage::refresh);
    connect(&m_model, &StudyModel::changed, this, [this] {
        if (!m_due.isActive())
            m_due.start();
    });
}

QLayout* StudyPage::buildRecordings() {
    m_progress->setObjectName("study progress");
    m_worstFirst->setToolTip(tr("Put the recordings with the worst agreement at the top"));
    m_table->setModel(m_rows);
    m_table->setToolTip(tr("Click a recording to open it"));
    setWidths(m_table, {28, 8, 8, 6, 10});
    whenChosen(m_table, this, [this](const QModelIndex& index) {
        emit openWanted(m_model.statuses()[m_order[index.row()]].path);
    });
    connect(m_worstFirst, &QCheckBox::clicked, this, &StudyPage::refresh);
    auto* top = new QHBoxLayout;
    top->addWidget(m_progress, 1);
    top->addWidget(m_worstFirst);
    auto* column = new QVBoxLayout;
    column->addLayout(top);
    column->addWidget(m_table);
    return column;
}

QLayout* StudyPage::buildAgreement() {
    for (const char* name : summarisedStatistics)
        m_figure->addItem(qt(findStatistic(studyStatistics(), name)->title).remove(" (95% CI)"));
    auto* top = new QHBoxLayout;
    top->addWidget(m_figure, 3);
    top->addWidget(plainLabel(tr("of"), Qt::AlignCenter));
    top->addWidget(m_first, 2);
    top->addWidget(plainLabel(tr("compared with"), Qt::AlignCenter));
    top->addWidget(m_second, 2);
    for (QComboBox* box : {m_figure, m_first, m_second})
        connect(box, &QComboBox::activated, this, &StudyPage::refresh);
    m_chart->setToolTip(tr("Click a point to open its recording"));
    connect(m_chart, &ChartView::chosen, this, [this](const std::vector<Index>& places) {
        const auto [layer, recording] = std::div(places.front(), std::ssize(m_model.statuses()));
        emit openWanted(m_model.statuses().at(recording).path, m_chart->chart().categories.at(layer));
    });
    QTableView* summary = tableView("study summary", tr("Agreement over the study"));
    summary->setModel(m_summaryRows);
    setWidths(summary, {15, 3, 8, 18, 8});
    m_test->setObjectName("paired test");
    m_test->setWordWrap(true);
    auto* column = new QVBoxLayout;
    column->addLayout(top);
    column->addWidget(m_test);
    column->addWidget(m_chart, 3);
    m_methods = new MethodTableView;
    connect(m_methods, &MethodTableView::chosen, this, [this](const std::string& layer) {
        m_first->setCurrentText(qt(layer));
        m_worstFirst->setChecked(true);
        refresh();
    });
    auto* tables = new QTabWidget;
    tables->addTab(summary, tr("This figure"));
    tables->addTab(m_methods, tr("All methods, as medians"));
    column->addWidget(tables, 3);
    return column;
}

std::string StudyPage::figure() const {
    return summarisedStatistics.at(m_figure->currentIndex());
}

RowModel::Cell StudyPage::cellOf(std::size_t index, int column) const {
    using enum StudyModel::State;
    const StudyModel::Status& status = m_model.statuses()[index];
    const ScoredRecording& scored = m_model.study()[index];
    const auto agreement = scored.value(m_first->currentText().toStdString(), figure());
    const std::array states{QString("…"), tr("new"), tr("in progress"), tr("done"), qt(status.error)};
    const std::array cells{
        qt(scored.name),
        qt(elapsedText(scored.durationS, 0)),
        percentText(status.checked),
        status.doubts ? QString::number(*status.doubts) : "",
        agreement ? qt(statisticText(agreement, findStatistic(studyStatistics(), figure())->unit)) : "–",
        states.at(static_cast<std::size_t>(status.state))};
    const bool isKnown = status.state != Unknown && status.state != Failed;
    return {isKnown || column == 0 || column == 5 ? cells.at(column) : "", !isKnown};
}

void StudyPage::refresh() {
    if (!isVisible())
        return;
    const Study& study = m_model.study();
    const std::vector<std::string> layers = layersWith(study, figure());
    for (const auto& [box, usual] : {std::pair{m_first, "consensus"}, std::pair{m_second, "elgendi"}}) {
        QStringList names;
        for (const std::string& name : layers)
            names << qt(name);
        if (box->property("names").toStringList() == names)
            continue;
        const QString chosen = names.contains(box->currentText()) ? box->currentText() : usual;
        box->setProperty("names", names);
        box->clear();
        box->addItems(names);
        box->setCurrentText(chosen);
    }
    const std::string first = m_first->currentText().toStdString();
    m_order = worstFirst(study, first, figure());
    if (!m_worstFirst->isChecked())
        std::iota(m_order.begin(), m_order.end(), 0);
    m_rows->setRowCount(std::ssize(m_order));
    m_summary = summaryOf(study, figure());

    m_summaryRows->setRowCount(std::ssize(m_summary) - 1);
    m_methods->setRows(methodRowsOf(study));
    m_chart->setChart(boxPlot(study, figure()));
    m_test->setText(layers.empty()
                        ? tr("Agreement shows here for recordings with labels or an ECG, unless you are blind.")
                        : tr("Recordings: %1. Every method has its default parameters.")
                                  .arg(qt(referencesInWords(scoredRecordings()))) +
                              "\n" +
                              qt(pairedTestInWords(study, figure(), first, m_second->currentText().toStdString())));
    const auto count = [this](StudyModel::State state) {
        return std::ranges::count(m_model.statuses(), state, &StudyModel::Status::state);
    };
    m_progress->setText(tr("%1 of %2 done. ").arg(count(StudyModel::State::Done)).arg(study.size()) +
                        (m_model.busy() ? tr("Looking into %1 more…").arg(count(StudyModel::State::Unknown))
                                        : tr("F8 opens the next unfinished one.")));
}

void StudyPage::exportAll(const Disclosure& disclosure) {
    askFolder(
        this, tr("A folder for the study's reference sets"), qt(toText(m_folder.parent_path())),
        [this, disclosure](const QString& folder) {
            const auto end = [this](const QString& text, bool failed) {
                m_exportTicker.stop();
                m_notices.post({"study export", text, failed ? NoticeBar::Level::Error : NoticeBar::Level::Note});
            };
            m_notices.post({"study export", tr("Exporting to %1…").arg(folder), NoticeBar::Level::Note,
                            tr("Cancel"), [this, end] {
                                m_export.cancel();
                                end(tr("The export was stopped, and its index not written."), false);
                            }});
            m_exportTicker.start();
            StudyRequest request = m_model.request();
            request.disclosure = disclosure;
            m_export.start(
                [request, from = m_folder, to = toPath(folder.toStdString())](Progress& progress) {
                    std::vector<std::string> warnings;
                    const Warn warn = [&](const std::vector<std::string>& more) {
                        warnings.insert(warnings.end(), more.begin(), more.end());
                    };
                    const std::vector<std::string> faults =
                        exportStudy(recordingsIn(from), to, request, warn, progress);
                    return std::pair(faults, warnings);
                },
                [end, folder](const auto& outcome) {
                    const auto& [faults, warnings] = outcome;
                    QString text = tr("The reference sets are in %1, with index.csv and SHA256SUMS.").arg(folder);
                    if (!faults.empty())
                        text +=
                            qt(" Left out " + counted(std::ssize(faults), "file") + ", first " + faults.front());
                    if (!warnings.empty())
                        text += qt(" " + counted(std::ssize(warnings), "warning") + ", first " + warnings.front());
                    end(text, !faults.empty());
                },
                [end](const std::exception& error) { end(qt(error.what()), true); });
        });
}

void StudyPage::exportMethods(const Disclosure& disclosure) {
    askFileToSave(this, tr("Save the table of methods"), qt(toText(m_folder.parent_path() / "methods.csv")),
                  tr("CSV files (*.csv)"), [this, disclosure](const QString& file) {
                      const Path path = toPath(file.toStdString());
                      try {
                          if (m_model.busy())
                              throw FileError(path, "it was not written, since the study is not scored yet");
                          writeWholeFile(path, [&](std::ostream& out) {
                              writeMethodsCsv(out, methodRowsOf(disclosed(scoredRecordings(), disclosure)));
                          });
                          m_notices.post({"study export", tr("The table is in %1.").arg(file)});
                      } catch (const FileError& error) {
                          m_notices.post({"study export", qt(error.what()), NoticeBar::Level::Error});
                      }
                  });
}

Study StudyPage::scoredRecordings() const {
    Study study = m_model.study();
    std::erase_if(study, [](const ScoredRecording& recording) { return recording.layers.empty(); });
    return study;
}

void StudyPage::exportReport(const Disclosure& disclosure) {
    askFileToSave(this, tr("Save the report on the study"), qt(toText(m_folder / "report.html")),
                  tr("Web page (*.html);;PDF (*.pdf)"), [this, disclosure](const QString& file) {
                      const Study study = scoredRecordings();
                      try {
                          const Path path = toPath(file.toStdString());
                          if (m_model.busy() || study.empty() || !isPageName(path))
                              throw FileError(path, isPageName(path)
                                                        ? "it was not written, since the study is not scored yet"
                                                        : "the name of a report must end in .html or .pdf");
                          const Study told = disclosed(study, disclosure);
                          const auto toldName = [&](const QComboBox* box) {
                              for (std::size_t i = 0; i < study.size(); ++i)
                                  for (std::size_t k = 0; k < study[i].layers.size(); ++k)
                                      if (qt(study[i].layers[k].name) == box->currentText())
                                          return told[i].layers[k].name;
                              return std::string();
                          };
                          writePage(path, reportOnStudy(told, toldName(m_first), toldName(m_second)));
                          m_notices.post({"study export", tr("The report is in %1.").arg(file)});
                      } catch (const FileError& error) {
                          m_notices.post({"study export", qt(error.what()), NoticeBar::Level::Error});
                      }
                  });
}

} // namespace plethora
