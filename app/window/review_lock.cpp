#include "app/window/review_lock.h"

#include "widgets/base/qt_text.h"

#include <QDir>
#include <QFileInfo>

namespace plethora {

ReviewLock::ReviewLock(const Path& review) : m_file(qt(toText(review) + ".lock")) {
    const QFileInfo info(m_file.fileName());
    QDir().mkpath(info.path());
    m_file.setStaleLockTime(0); // a rater may take hours
    qint64 process = 0;
    QString host;
    QString program;
    if (m_file.tryLock() || m_file.error() != QLockFile::LockFailedError)
        return;
    if (m_file.getLockInfo(&process, &host, &program))
        m_holder = QObject::tr("%1 on %2 (process %3)").arg(info.owner(), host, QString::number(process));
    else if (m_file.removeStaleLockFile()) // a crash came before it said whose it is
        m_file.tryLock();
}

} // namespace plethora
