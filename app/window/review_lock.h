#pragma once

#include "io/base/files.h"

#include <QLockFile>

namespace plethora {

/// Tells other windows, here or on another machine, that a review is being edited. The lock of a program that has
/// crashed on this machine is taken over. Where no lock can be made, there is none, and nobody is kept out.
class ReviewLock {
public:
    explicit ReviewLock(const Path& review);

    /// Who has the review, in words; empty if we do.
    const QString& holder() const { return m_holder; }

private:
    QLockFile m_file;
    QString m_holder;
};

} // namespace plethora
