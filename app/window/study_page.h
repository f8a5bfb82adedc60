#pragma once

#include "app/report/page.h"
#include "app/study/study_model.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/panels/row_model.h"

#include <QTimer>
#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QTableView;

namespace plethora {

class ChartView;
class MethodTableView;

/// A study's recordings as a table, beside their agreement.
class StudyPage : public QWidget {
    Q_OBJECT
public:
    /// Throws FileError for a folder with no recording.
    StudyPage(const Path& folder, const StudyRequest& request, const std::string& rater, bool blind,
              NoticeBar& notices);

    StudyModel& model() { return m_model; }
    const Path& folder() const { return m_folder; }
    /// These ask where to.
    void exportAll(const Disclosure& disclosure);
    void exportReport(const Disclosure& disclosure);
    void exportMethods(const Disclosure& disclosure);
    bool busy() const { return m_model.busy() || m_export.running() || m_due.isActive(); }

signals:
    /// With the layer to look at, if one was clicked.
    void openWanted(const plethora::Path& recording, const std::string& layer = {});

protected:
    void showEvent(QShowEvent* /*event*/) override { refresh(); }

private:
    QLayout* buildRecordings();
    QLayout* buildAgreement();
    RowModel::Cell cellOf(std::size_t index, int column) const;
    std::string figure() const;
    Study scoredRecordings() const;
    void refresh();

    Path m_folder;
    NoticeBar& m_notices;
    StudyModel m_model;
    std::vector<std::size_t> m_order;
    Page::Table m_summary;
    QLabel* m_progress;
    QCheckBox* m_worstFirst;
    QTableView* m_table;
    RowModel* m_rows;
    QComboBox* m_figure;
    QComboBox* m_first;
    QComboBox* m_second;
    ChartView* m_chart;
    RowModel* m_summaryRows;
    QLabel* m_test;
    MethodTableView* m_methods = nullptr;
    QTimer m_due;
    QTimer m_exportTicker;
    BackgroundJob m_export;
};

} // namespace plethora
