#include "core/detect/risk/model.h"

#include "core/signal/kernels.h"

#include <memory>
#include <stdexcept>

#include <numeric>

namespace plethora::risk {
namespace {

constexpr float weightUnit = 1.0F / 1024;
constexpr std::size_t regressionWeights = 2 * std::tuple_size_v<Evidence>;

/// Each hidden unit of the small network has a weight for each input, a bias, and a weight on the output.
constexpr std::size_t contextUnits = 24;
constexpr std::size_t unitWeights = std::tuple_size_v<Context> + 2;
constexpr std::size_t leadingWeights = regressionWeights + contextUnits * unitWeights;

/// The shape of the network, as in scripts/fit/network.py: its width at the frame rate, and at each half of that.
constexpr std::array<Index, 4> levelWidths{24, 32, 32, 32};
/// The slowest level has a block for each of these distances between taps; the others have one, on neighbours.
constexpr std::array<Index, 3> slowestDilations{1, 2, 4};

/// Rows of numbers with spare ones before and after them, for the taps and for the kernel's last tile.
class Activations {
public:
    /// Only the spare rows are set, to 0.
    Activations(Index rows, Index width)
        : m_rows(rows), m_width(width),
          m_values(std::make_unique_for_overwrite<float[]>((rows + 2 * spare) * width)) {
        clearSpare();
    }

    Index rows() const { return m_rows; }
    Index width() const { return m_width; }
    float* row(Index index) { return m_values.get() + (spare + index) * m_width; }
    const float* row(Index index) const { return m_values.get() + (spare + index) * m_width; }
    void clearSpare() {
        std::fill(row(-spare), row(0), 0.0F);
        std::fill(row(m_rows), row(m_rows + spare), 0.0F);
    }

private:
    static constexpr Index spare = 2 * DenseLayer::tile;

    Index m_rows;
    Index m_width;
    std::unique_ptr<float[]> m_values;
};

/// One pass through the network. Each layer takes its weights from the front of those that are left.
class Pass {
public:
    explicit Pass(std::span<const float> weights) : m_left(weights) {}

    Activations run(const Activations& features) {
        std::vector<Activations> levels;
        levels.push_back(block(convolved(features, levelWidths[0], 1, nullptr), 1));
        for (std::size_t level = 1; level + 1 < levelWidths.size(); ++level)
            levels.push_back(block(atRate(levels.back(), levels.back().rows() / 2, levelWidths.at(level)), 1));
        Activations x = atRate(levels.back(), levels.back().rows() / 2, levelWidths.back());
        for (const Index dilation : slowestDilations)
            x = block(x, dilation);
        for (; !levels.empty(); levels.pop_back())
            x = block(atRate(x, levels.back().rows(), levels.back().width(), &levels.back()), 1);
        return atRate(x, x.rows(), OutputCount);
    }

    bool usedAll() const { return m_left.empty(); }

private:
    std::span<const float> take(Index count) {
        if (count > std::ssize(m_left))
            throw std::invalid_argument("the model of risk has too few weights");
        const std::span<const float> taken = m_left.first(count);
        m_left = m_left.subspan(count);
        return taken;
    }

    static void apply(const DenseLayer& layer, const float* in, const Activations* added, Activations& out,
                      Index rows) {
        const std::size_t tiles = (rows + DenseLayer::tile - 1) / DenseLayer::tile;
        applyDense(layer, in, added ? added->row(0) : nullptr, out.row(0), tiles * DenseLayer::tile);
        out.clearSpare();
    }

    /// Three taps, and a rectifier.
    Activations convolved(const Activations& in, Index width, Index dilation, const Activations* added) {
        const auto depth = static_cast<std::size_t>(in.width());
        Activations out(in.rows(), width);
        apply({take(3 * in.width() * width), take(width), depth, dilation * depth, true}, in.row(-dilation), added,
              out, in.rows());
        return out;
    }

    Activations block(const Activations& in, Index dilation) { return convolved(in, in.width(), dilation, &in); }

    /// A linear map from two rows to one, from one to one, or from one to two.
    Activations atRate(const Activations& in, Index rows, Index width, const Activations* added = nullptr) {
        const Index steps = std::min(rows, in.rows());
        const Index depth = in.width() * in.rows() / steps;
        const Index outputs = width * rows / steps;
        Activations out(rows, width);
        apply({take(depth * outputs), take(outputs), static_cast<std::size_t>(depth)}, in.row(0), added, out,
              steps);
        return out;
    }

    std::span<const float> m_left;
};

} // namespace

Model::Model(std::span<const std::int16_t> numbers) {
    for (const std::int16_t number : numbers)
        m_weights.push_back(static_cast<float>(number) * weightUnit);
    Pass trial{std::span<const float>(m_weights).subspan(std::min(leadingWeights, m_weights.size()))};
    Activations nothing(framesPerGroup, FeatureCount);
    std::fill(nothing.row(0), nothing.row(nothing.rows()), 0.0F);
    trial.run(nothing);
    if (!trial.usedAll())
        throw std::invalid_argument("the model of risk has too many weights");
}

const Model& Model::shipped() {
    static constexpr std::int16_t numbers[] = {
#include "core/detect/risk/weights.inc"
    };
    static const Model model(numbers);
    return model;
}

Frames Model::apply(const Frames& features) const {
    Activations in(features.count(), FeatureCount);
    std::ranges::copy(features.values, in.row(0));
    const Activations out = Pass(std::span(m_weights).subspan(leadingWeights)).run(in);
    return {features.first, OutputCount, {out.row(0), out.row(out.rows())}};
}

double Model::correction(const Context& context) const {
    double sum = 0;
    for (std::size_t unit = 0; unit < contextUnits; ++unit) {
        const auto weights = std::span(m_weights).subspan(regressionWeights + unit * unitWeights, unitWeights);
        const double input =
            std::inner_product(context.begin(), context.end(), weights.begin(), double{weights[context.size()]});
        sum += std::max(0.0, input) * weights.back();
    }
    return sum;
}

double Model::calibrated(const Evidence& evidence, std::size_t regression) const {
    double logOdds = 0;
    for (std::size_t k = 0; k < evidence.size(); ++k)
        logOdds += evidence.at(k) * m_weights[regression * evidence.size() + k];
    return probabilityOf(logOdds);
}

} // namespace plethora::risk
