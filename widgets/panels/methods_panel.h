#pragma once

#include "widgets/base/controls.h"
#include "widgets/panels/method_table_view.h"
#include "widgets/tools/navigator.h"

#include <QTimer>

class QCheckBox;

namespace plethora {

/// Every ready layer against the reference, over the recording or the view. It computes only while it is seen.
class MethodsPanel : public QWidget {
    Q_OBJECT

public:
    MethodsPanel(Document& document, const Viewport& viewport, AgreementModel& agreement, Navigator& navigator);
    bool busy() const { return m_job.running() || m_due.isActive() || m_errors.running(); }

signals:
    void exportWanted(const std::vector<plethora::MethodRow>& rows);

protected:
    void showEvent(QShowEvent* /*event*/) override { compute(); }

private:
    Span scope() const;
    void compute();
    /// To the layer's false and missed beats, or for a timing error to the beats that are furthest off.
    void goToRateErrors(const Layer& reference, const Layer& test);
    void goToErrors(const std::string& layer, const std::string& figure);

    Document& m_document;
    const Viewport& m_viewport;
    AgreementModel& m_agreement;
    Navigator& m_navigator;
    ElidedLabel* m_title;
    QComboBox* m_scope;
    QCheckBox* m_onlyOwn;
    MethodTableView* m_table;
    QTimer m_due;
    BackgroundJob m_job;
    BackgroundJob m_errors;
};

} // namespace plethora
