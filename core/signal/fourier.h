#pragma once

#include <complex>
#include <memory>
#include <span>

struct fftwf_plan_s;

namespace plethora {

/// A discrete Fourier transform of one length, in place, in single precision and with no scaling. Making and
/// destroying one take the lock that FFTW's planner needs. Each object is for one thread at a time.
class Fourier {
public:
    enum class Direction : std::uint8_t { Forward, Backward };

    Fourier(std::size_t length, Direction direction);

    std::span<std::complex<float>> data() const { return {m_data.get(), m_length}; }
    void run() const;

private:
    std::size_t m_length;
    std::shared_ptr<std::complex<float>> m_data;
    std::shared_ptr<fftwf_plan_s> m_plan;
};

} // namespace plethora
