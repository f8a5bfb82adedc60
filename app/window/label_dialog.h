#pragma once

#include "io/labels/label_file.h"
#include "widgets/document/background_job.h"
#include "widgets/timeline/signal_preview.h"

#include <QDialog>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QScrollBar;

namespace plethora {

/// Shows a label file on the trace while the user says what its numbers mean.
class LabelDialog : public QDialog {
    Q_OBJECT

public:
    LabelDialog(Path path, std::shared_ptr<const OpenRecording> recording, QWidget* parent);

    const Layer& layer() const { return m_layer; }
    const std::vector<std::string>& warnings() const { return m_warnings; }
    bool busy() const { return m_job.running(); }

private:
    void read();
    void showAt(int second);

    Path m_path;
    std::shared_ptr<const OpenRecording> m_recording;
    Layer m_layer;
    std::vector<std::string> m_warnings;
    QComboBox* m_unit;
    QComboBox* m_point;
    QLineEdit* m_column;
    QDoubleSpinBox* m_rate;
    QDoubleSpinBox* m_offset;
    SignalPreview* m_signalPreview;
    QScrollBar* m_position;
    QLabel* m_summary;
    QPushButton* m_accept = nullptr;
    BackgroundJob m_job;
};

} // namespace plethora
