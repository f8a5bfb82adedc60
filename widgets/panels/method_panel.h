#pragma once

#include "widgets/document/analysis_runner.h"

#include <QWidget>

class QAction;
class QComboBox;
class QFormLayout;
class QScrollArea;

namespace plethora {

/// A form, made from an algorithm's description, that changes its parameters and runs it again. It follows the
/// active layer where that is an algorithm's.
class MethodPanel : public QWidget {
    Q_OBJECT

public:
    MethodPanel(Document& document, AnalysisRunner& runner, QAction* showInner);

    std::string layer() const;

signals:
    void refitWanted();
    void sweepWanted();
    void layerChosen(const std::string& layer);
    void focusReleased();

private:
    void listLayers();
    void choose(const std::string& layer);
    void buildForm();
    QWidget* fieldFor(const ParameterInfo& info, double value);
    void addCycleRows(QFormLayout& form);
    QLayout* buildButtons(const Run& run);
    void setParameter(const std::string& name, double value);

    Document& m_document;
    AnalysisRunner& m_runner;
    QComboBox* m_layers;
    QScrollArea* m_scroller;
    bool m_isEditing = false;
};

} // namespace plethora
