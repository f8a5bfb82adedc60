#pragma once

#include "io/labels/label_file.h"
#include "io/reference/other_review.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/workbench.h"

namespace plethora {

/// Brings another rater's review, a reference set or a label file into the open review, as layers.
class Importer : public QObject {
    Q_OBJECT

public:
    Importer(QString folder, Workbench& bench, NoticeBar& notices);

    void browse();
    void bringIn(const Path& path);
    bool busy() const { return m_job.running(); }

private:
    void take(const OtherReview& other, const Path& path, const std::vector<std::string>& warnings);

    QString m_folder;
    Workbench& m_bench;
    NoticeBar& m_notices;
    BackgroundJob m_job;
};

} // namespace plethora
