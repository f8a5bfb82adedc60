#pragma once

#include "io/base/files.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/workbench.h"

namespace plethora {

/// Brings back, and keeps, what the user set for a signal and what is no part of its review: parameters, variants,
/// refitted models, how each layer is shown, the pair that is compared, and the spot check's target. It lies in
/// their data folder, and holds no command.
class BenchMemory : public QObject {
public:
    BenchMemory(Workbench& bench, NoticeBar& notices, const Path& dataFolder);
    BenchMemory(const BenchMemory&) = delete;
    BenchMemory& operator=(const BenchMemory&) = delete;
    ~BenchMemory() override { save(); }

private:
    void load();
    QByteArray state() const;
    void save();

    Workbench& m_bench;
    NoticeBar& m_notices;
    Path m_path;
    QByteArray m_saved;
};

} // namespace plethora
