#include "core/signal/fourier.h"

#include <fftw3.h>

#include <mutex>

namespace plethora {
namespace {

std::mutex plannerMutex;

} // namespace

Fourier::Fourier(std::size_t length, Direction direction) : m_length(length) {
    fftwf_complex* buffer = fftwf_alloc_complex(length);
    if (!buffer)
        throw std::bad_alloc();
    m_data.reset(reinterpret_cast<std::complex<float>*>(buffer), fftwf_free);
    const std::scoped_lock lock(plannerMutex);
    // A measured plan would differ from run to run, and with it the last bits of the result.
    m_plan.reset(fftwf_plan_dft_1d(static_cast<int>(length), buffer, buffer,
                                   direction == Direction::Forward ? FFTW_FORWARD : FFTW_BACKWARD, FFTW_ESTIMATE),
                 [](fftwf_plan plan) {
                     const std::scoped_lock destroying(plannerMutex);
                     fftwf_destroy_plan(plan);
                 });
}

void Fourier::run() const {
    fftwf_execute(m_plan.get());
}

} // namespace plethora
