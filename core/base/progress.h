#pragma once

#include <atomic>
#include <exception>

namespace plethora {

/// Unwinds work whose Progress was cancelled.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// Shared by a piece of work and whoever waits for it. Every member may be called from any thread.
class Progress {
public:
    /// Called by the work every few milliseconds, with the share that is done. Throws Cancelled.
    void report(double fraction) {
        m_fraction = fraction;
        throwIfCancelled();
    }
    void throwIfCancelled() const {
        if (m_cancelled)
            throw Cancelled();
    }

    void cancel() { m_cancelled = true; }
    bool cancelled() const { return m_cancelled; }
    double fraction() const { return m_fraction; }

private:
    std::atomic<double> m_fraction = 0;
    std::atomic<bool> m_cancelled = false;
};

} // namespace plethora
