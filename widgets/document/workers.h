#pragma once

#include <QThreadPool>

#include <deque>
#include <functional>
#include <mutex>

namespace plethora {

/// Threads that take work in order, and hand its replies to the window's thread. Both pass through a lock of our
/// own, since the thread sanitizer cannot see those within Qt.
class Workers : public QObject, private QRunnable {
    Q_OBJECT

public:
    using Reply = std::function<void()>;

    explicit Workers(int threads, QObject* parent = nullptr);
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;
    /// Waits for the work, and drops the replies that are still to come.
    ~Workers() override { wait(); }

    /// The work must not throw. Its reply may be empty.
    void start(std::function<Reply()> work);
    void wait();
    /// Calls the oldest reply now, and not from the event loop. Returns false if there is none.
    bool replyOnce();

signals:
    void replied();

private:
    void run() override;

    std::mutex m_mutex;
    std::deque<std::function<Reply()>> m_work;
    std::deque<Reply> m_replies;
    QThreadPool m_pool;
};

} // namespace plethora
