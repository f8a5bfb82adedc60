#pragma once

#include "io/open/preview.h"
#include "widgets/document/background_job.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPushButton;
class QTreeWidget;

namespace plethora {

class SignalPreview;

/// Shows what the import settings make of a file, while the user chooses them.
class ImportDialog : public QDialog {
    Q_OBJECT
public:
    /// `labelled` is the recording as it is open, if it has a review. Otherwise the choices that were last made for
    /// a file of the same layout are offered.
    ImportDialog(Path path, const ImportSettings& settings, std::shared_ptr<const OpenRecording> labelled,
                 QWidget* parent);

    bool busy() const { return m_job.running(); }
    void accept() override;

signals:
    void chosen(const plethora::ImportSettings& settings);

private:
    QFormLayout* buildForm();
    void read();
    void fillChoices();
    void showRoles();
    void setRole(std::size_t channel, std::optional<ChannelRole> chosen);
    void showPreview();
    QString pulseInWords() const;
    std::string effectOnLabels() const;

    Path m_path;
    ImportSettings m_settings;
    std::shared_ptr<const OpenRecording> m_labelled;
    std::shared_ptr<const ImportPreview> m_preview;
    bool m_hasOffered = false;
    bool m_acceptWhenRead = false;
    QString m_offer;
    QTreeWidget* m_channels;
    QLineEdit* m_rate;
    QComboBox* m_time;
    QComboBox* m_unit;
    QCheckBox* m_invert;
    SignalPreview* m_signalPreview;
    QLabel* m_pulse;
    QLabel* m_warnings;
    QFormLayout* m_form = nullptr;
    QPushButton* m_open = nullptr;
    BackgroundJob m_job;
};

} // namespace plethora
