#include "widgets/dialogs/figure_dialog.h"

#include "widgets/base/qt_text.h"
#include "widgets/base/typed_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace plethora {
namespace {

constexpr QSize previewSize(760, 440);

} // namespace

FigureDialog::FigureDialog(std::vector<Figure> figures, TextFilter filter, QWidget* parent)
    : QDialog(parent), m_figures(std::move(figures)), m_filter(std::move(filter)), m_figure(new QComboBox),
      m_format(new QComboBox), m_width(new QDoubleSpinBox), m_font(new QDoubleSpinBox), m_title(new QLineEdit),
      m_legend(new QCheckBox(tr("&Legend"))), m_preview(new QLabel) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Export a figure"));
    for (const Figure& figure : m_figures)
        m_figure->addItem(figure.name);
    m_figure->setObjectName("figure shown");
    m_figure->setToolTip(tr("The view, or any plot that is on the screen"));
    m_format->addItems({"PNG", "PDF", "SVG"});
    m_format->setObjectName("figure format");
    m_width->setRange(50, 400);
    m_width->setValue(FigureStyle().widthMm);
    m_font->setRange(5, 14);
    m_font->setValue(FigureStyle().fontPoints);
    m_legend->setChecked(true);
    m_preview->setFixedSize(previewSize);
    m_preview->setAlignment(Qt::AlignCenter);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout;
    form->addRow(tr("&Plot"), m_figure);
    form->addRow(
        "", new QLabel(tr("For another plot, such as Bland-Altman,\nfirst show its panel (Ctrl+1 to Ctrl+6).")));
    form->addRow(tr("&Width (mm)"), m_width);
    form->addRow(tr("F&ont (pt)"), m_font);
    form->addRow(tr("&Title"), m_title);
    form->addRow("", m_legend);
    form->addRow(tr("&Format"), m_format);
    form->addRow(buttons);
    auto* layout = new QHBoxLayout(this);
    layout->addWidget(m_preview);
    layout->addLayout(form);

    const auto showFigure = [this] {
        m_title->setText(qt(m_filter(m_figures[m_figure->currentIndex()].title)));
        m_title->setCursorPosition(0);
        preview();
    };
    connect(m_figure, &QComboBox::currentIndexChanged, this, showFigure);
    for (QDoubleSpinBox* field : {m_width, m_font}) {
        field->setDecimals(1);
        connect(field, &QDoubleSpinBox::valueChanged, this, &FigureDialog::preview);
    }
    connect(m_title, &QLineEdit::textEdited, this, &FigureDialog::preview);
    connect(m_legend, &QCheckBox::clicked, this, &FigureDialog::preview);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    showFigure();
}

QString FigureDialog::ending() const {
    return "." + m_format->currentText().toLower();
}

QByteArray FigureDialog::draw(FigureFormat format, int dpi) const {
    const TypedTextFilter filter(m_filter);
    return drawFigure(m_figures[m_figure->currentIndex()],
                      {m_width->value(), m_font->value(), m_title->text(), m_legend->isChecked()}, format, dpi);
}

QByteArray FigureDialog::bytes() const {
    return draw(static_cast<FigureFormat>(m_format->currentIndex()), 600);
}

void FigureDialog::preview() {
    const double ratio = devicePixelRatioF();
    QImage image = QImage::fromData(
                       draw(FigureFormat::Png, qRound(1.5 * ratio * previewSize.width() * 25.4 / m_width->value())))
                       .scaled(previewSize * ratio, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    image.setDevicePixelRatio(ratio);
    m_preview->setPixmap(QPixmap::fromImage(image));
}

} // namespace plethora
