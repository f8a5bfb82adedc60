#pragma once

#include <complex>
#include <memory>
#include <span>

struct fftwf_plan_s;

namespace plethora {

/// A discrete Fourier transform of one length, in single precision and with no scaling. Making and destroying
/// one take the lock that FFTW's planner needs. Each object is for one thread at a time.
class Fourier {
public:
    using Complex = std::complex<float>;
    enum class Kind : std::uint8_t {
        FromReal, ///< from reals() to the bins up to half the length
        Backward, ///< from input() to as many values
    };

    Fourier(std::size_t length, Kind kind);

    std::span<float> reals() const { return {m_input.get(), m_length}; }
    std::span<Complex> input() const { return {reinterpret_cast<Complex*>(m_input.get()), m_length}; }
    /// The result lasts until the next run.
    std::span<const Complex> run() const;

private:
    std::size_t m_length;
    std::size_t m_outputs;
    std::shared_ptr<float> m_input;
    std::shared_ptr<float> m_output;
    std::shared_ptr<fftwf_plan_s> m_plan;
};

/// The squared modulus. std::norm goes by way of a square root.
inline float power(Fourier::Complex value) {
    return value.real() * value.real() + value.imag() * value.imag();
}

} // namespace plethora
