#include "widgets/document/workers.h"

namespace plethora {
namespace {

template <typename Function>
Function takeFirst(std::deque<Function>& queue, std::mutex& mutex) {
    const std::scoped_lock lock(mutex);
    if (queue.empty())
        return {};
    Function first = std::move(queue.front());
    queue.pop_front();
    return first;
}

} // namespace

Workers::Workers(int threads, QObject* parent) : QObject(parent) {
    setAutoDelete(false);
    connect(this, &Workers::replied, this, &Workers::replyOnce, Qt::QueuedConnection);
    m_pool.setMaxThreadCount(threads);
}

void Workers::start(std::function<Reply()> work) {
    std::unique_lock lock(m_mutex);
    m_work.push_back(std::move(work));
    lock.unlock();
    m_pool.start(this);
}

void Workers::run() {
    Reply reply = takeFirst(m_work, m_mutex)();
    const std::scoped_lock lock(m_mutex);
    if (!reply)
        return;
    m_replies.push_back(std::move(reply));
    emit replied();
}

void Workers::wait() {
    m_pool.waitForDone();
    const std::scoped_lock afterTheLastRun(m_mutex);
}

bool Workers::replyOnce() {
    const Reply reply = takeFirst(m_replies, m_mutex);
    if (reply)
        reply();
    return reply != nullptr;
}

} // namespace plethora
