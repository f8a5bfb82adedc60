#pragma once

#include "widgets/tools/navigator.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QSpinBox;

namespace plethora {

/// Sensitivity, PPV and F1 of one layer against another. A click on a count goes to its next beat.
class AgreementPanel : public QWidget {
    Q_OBJECT

public:
    AgreementPanel(const Document& document, AgreementModel& model, Navigator& navigator);

signals:
    /// The user is done typing here.
    void focusReleased();

protected:
    void changeEvent(QEvent* event) override;

private:
    QLayout* buildFigures(Navigator& navigator);
    void listLayers();
    void refresh();

    const Document& m_document;
    AgreementModel& m_model;
    QComboBox* m_test;
    QComboBox* m_reference;
    QComboBox* m_point;
    QSpinBox* m_tolerance;
    QCheckBox* m_leaveOut;
    QCheckBox* m_align;
    std::array<QLabel*, 3> m_ratios{};
    std::array<QLabel*, 3> m_counts{};
    QLabel* m_note;
};

} // namespace plethora
