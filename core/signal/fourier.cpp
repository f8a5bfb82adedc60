#include "core/signal/fourier.h"

#include <fftw3.h>

#include <mutex>

namespace plethora {
namespace {

std::mutex plannerMutex;

std::shared_ptr<float> alignedFloats(std::size_t count) {
    float* buffer = fftwf_alloc_real(count);
    if (!buffer)
        throw std::bad_alloc();
    return {buffer, fftwf_free};
}

void destroyPlan(fftwf_plan plan) {
    const std::scoped_lock lock(plannerMutex);
    fftwf_destroy_plan(plan);
}

} // namespace

Fourier::Fourier(std::size_t length, Kind kind)
    : m_length(length), m_outputs(kind == Kind::FromReal ? length / 2 + 1 : length),
      m_input(alignedFloats(kind == Kind::FromReal ? length : 2 * length)), m_output(alignedFloats(2 * m_outputs)) {
    const auto size = static_cast<int>(length);
    auto* output = reinterpret_cast<fftwf_complex*>(m_output.get());
    std::unique_lock lock(plannerMutex);
    // A measured plan would differ from run to run, and with it the last bits of the result.
    fftwf_plan plan = kind == Kind::FromReal
                          ? fftwf_plan_dft_r2c_1d(size, m_input.get(), output, FFTW_ESTIMATE)
                          : fftwf_plan_dft_1d(size, reinterpret_cast<fftwf_complex*>(m_input.get()), output,
                                              FFTW_BACKWARD, FFTW_ESTIMATE);
    lock.unlock();
    m_plan.reset(plan, destroyPlan);
    // While a plan lives, FFTW shares its sines with the next one of that length: that of the next chunk or tile.
    thread_local std::array<std::shared_ptr<fftwf_plan_s>, 2> lastPlans;
    lastPlans.at(static_cast<std::size_t>(kind)) = m_plan;
}

std::span<const Fourier::Complex> Fourier::run() const {
    fftwf_execute(m_plan.get());
    return {reinterpret_cast<const Complex*>(m_output.get()), m_outputs};
}

} // namespace plethora
