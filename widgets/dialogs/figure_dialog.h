#pragma once

#include "widgets/timeline/figure.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QLineEdit;

namespace plethora {

/// Chooses a figure, its size and its format, beside a preview.
class FigureDialog : public QDialog {
public:
    using TextFilter = std::function<std::string(const std::string&)>;

    /// All typed text that is drawn passes through `filter`.
    FigureDialog(std::vector<Figure> figures, TextFilter filter, QWidget* parent);

    /// In lower case, with its full stop.
    QString ending() const;
    QByteArray bytes() const;

private:
    QByteArray draw(FigureFormat format, int dpi) const;
    void preview();

    std::vector<Figure> m_figures;
    TextFilter m_filter;
    QComboBox* m_figure;
    QComboBox* m_format;
    QDoubleSpinBox* m_width;
    QDoubleSpinBox* m_font;
    QLineEdit* m_title;
    QCheckBox* m_legend;
    QLabel* m_preview;
};

} // namespace plethora
