#pragma once

#include "io/labels/own_detector.h"

#include <QDialog>

class QLabel;
class QTableWidget;

namespace plethora {

/// Edits the user's own detectors, and stores them in their settings when it is accepted.
class DetectorsDialog : public QDialog {
public:
    explicit DetectorsDialog(QWidget* parent);

    void accept() override;

private:
    void addRow(const OwnDetector& detector);

    QTableWidget* m_table;
    QLabel* m_fault;
};

} // namespace plethora
