#pragma once

#include <QWidget>

class QVBoxLayout;

namespace plethora {

/// Messages that stay until they are dismissed, and block nothing.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    enum class Level : std::uint8_t { Note, Error };

    struct Notice {
        QString topic; ///< a new notice takes the place of one on the same topic
        QString text;
        Level level = Level::Note;
        QString remedy; ///< the text of a button, if any
        std::function<void()> apply;
    };

    NoticeBar();

    void post(const Notice& notice);
    /// Shows a bar in a notice, once there is any progress.
    void setProgress(const QString& topic, double fraction);
    void withdraw(const QString& topic);
    void clear();
    QStringList texts() const;

private:
    QVBoxLayout* m_rows;
};

} // namespace plethora
