#pragma once

#include "core/review/standing.h"
#include "widgets/tools/gallery_controller.h"

#include <QScrollArea>
#include <QTimer>

class QComboBox;
class QLabel;
class QPushButton;
class QRadioButton;
class QSlider;
class QVBoxLayout;

namespace plethora {

/// The five steps of a review, from top to bottom, each with where it stands.
class ReviewPanel : public QScrollArea {
    Q_OBJECT
public:
    ReviewPanel(Document& document, Editor& editor, const DoubtModel& doubts, SpotCheckModel& spots,
                GalleryController& gallery);

    bool busy() const { return m_refresh.isActive() || m_job.running(); }

signals:
    void layerWanted();
    void exportWanted();
    void reportWanted();
    void wrongWindowsWanted(const std::vector<plethora::Index>& middles);

protected:
    void showEvent(QShowEvent* /*event*/) override { refresh(); }

private:
    /// A title with controls beside it, and the label below them.
    QLabel* addStep(const char* name, const QString& title, const QList<QWidget*>& controls);
    void refresh();
    void showSetAside(const std::optional<Standing::SetAside>& step);
    void showDoubts(const std::optional<Standing::Doubts>& step);
    void showSpotCheck(const Standing& standing);
    void showCertificate(const std::optional<Certificate>& certificate);

    const Document& m_document;
    const DoubtModel& m_doubts;
    const SpotCheckModel& m_spots;
    QTimer m_refresh; ///< so that a page is turned before the figures are worked out
    BackgroundJob m_job;
    QVBoxLayout* m_steps;
    QRadioButton* m_allPoints;
    QRadioButton* m_peaks;
    QPushButton* m_start;
    QSlider* m_strictness;
    QPushButton* m_accept;
    QPushButton* m_borderline;
    QPushButton* m_disputes;
    QPushButton* m_doubtPages;
    QComboBox* m_target;
    QPushButton* m_spotPages;
    QPushButton* m_toWrong = nullptr;
    std::vector<Index> m_stillWrong;
    QLabel* m_layerText = nullptr;
    QLabel* m_setAsideText = nullptr;
    QLabel* m_doubtsText = nullptr;
    QLabel* m_spotText = nullptr;
    QLabel* m_certificateText = nullptr;
};

} // namespace plethora
