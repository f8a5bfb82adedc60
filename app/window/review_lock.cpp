#include "app/window/review_lock.h"

#include "widgets/base/qt_text.h"

#include <QDir>
#include <QFileInfo>
#include <QSysInfo>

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
    // On a full disk QLockFile cannot take a dead program's lock over, since it writes a second file to do so.
    // removeStaleLockFile() fails while a program on this machine holds the lock.
    const bool saysWhose = m_file.getLockInfo(&process, &host, &program);
    if ((!saysWhose || host == QSysInfo::machineHostName()) && m_file.removeStaleLockFile())
        m_file.tryLock();
    else if (saysWhose)
        m_holder = QObject::tr("%1 on %2 (process %3)").arg(info.owner(), host, QString::number(process));
}

} // namespace plethora
