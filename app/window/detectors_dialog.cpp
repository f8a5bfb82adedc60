#include "app/window/detectors_dialog.h"

#include "app/window/preferences.h"
#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QTableWidget>
#include <QVBoxLayout>

namespace plethora {

DetectorsDialog::DetectorsDialog(QWidget* parent)
    : QDialog(parent), m_table(new QTableWidget(0, 3)), m_fault(plainLabel()) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Your detectors"));
    m_table->setHorizontalHeaderLabels({tr("Name"), tr("Command"), tr("Time limit (s)")});
    m_table->setAccessibleName(windowTitle());
    m_table->horizontalHeader()->setSectionResizeMode(1, QHeaderView::Stretch);
    m_table->verticalHeader()->hide();
    for (const OwnDetector& detector : preferences::detectors())
        addRow(detector);
    addRow({});
    m_table->setCurrentCell(m_table->rowCount() - 1, 0);
    connect(m_table, &QTableWidget::cellChanged, this, [this](int row) {
        if (row == m_table->rowCount() - 1)
            addRow({});
    });
    m_fault->setObjectName("fault");
    m_fault->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &DetectorsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel(
        tr("Each runs on every recording that you open, and prints peak_s and then one time in seconds a line.\n"
           "{npy}, {mat} or {csv} stands for a file of the signal, and {rate} for its rate:\n"
           "    python3 /path/to/detector.py {npy} {rate}\n"
           "Clear a command to take that detector away. F5 runs them again.")));
    layout->addWidget(m_table, 1);
    layout->addWidget(m_fault);
    layout->addWidget(buttons);
    resize(720, 320);
}

void DetectorsDialog::addRow(const OwnDetector& detector) {
    const QSignalBlocker quiet(m_table);
    const int row = m_table->rowCount();
    m_table->insertRow(row);
    int column = 0;
    for (const std::string& text : {detector.name, detector.command, numberText(detector.limitS)})
        m_table->setItem(row, column++, new QTableWidgetItem(qt(text)));
}

void DetectorsDialog::accept() {
    m_table->setCurrentItem(nullptr); // ends the editing of a cell
    std::vector<OwnDetector> detectors;
    try {
        for (int row = 0; row < m_table->rowCount(); ++row) {
            const auto cell = [&](int column) {
                return m_table->item(row, column)->text().trimmed().toStdString();
            };
            if (!cell(1).empty() &&
                !(detectors.emplace_back(OwnDetector{cell(0), cell(1), parseNumber(cell(2)).value_or(0)}).limitS >
                  0))
                throw std::invalid_argument("a time limit must be a number above 0");
        }
        algorithmsOf(detectors);
    } catch (const std::invalid_argument& fault) {
        m_fault->setText(tr("Not kept, since %1.").arg(qt(fault.what())));
        return;
    }
    preferences::setDetectors(detectors);
    QDialog::accept();
}

} // namespace plethora
