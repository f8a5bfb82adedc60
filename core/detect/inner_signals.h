#pragma once

#include <string>
#include <vector>

namespace plethora {

/// What goes on inside an algorithm, for showing why it fired. Things in one row share a vertical scale. Times
/// are in seconds, since an algorithm may work at a rate, or on a channel, of its own.
struct InnerSignals {
    struct Curve {
        std::string name;
        int row = 0;
        std::vector<double> timesS;
        std::vector<double> values; ///< NaN breaks the line
    };
    /// A shaded rectangle: a search window, or one bin of a histogram at one time.
    struct Patch {
        std::string name;
        int row = 0;
        double beginS = 0;
        double endS = 0;
        double low = 0; ///< equal to `high` for the row's full height
        double high = 0;
        double weight = 1; ///< from 0 to 1
    };

    std::vector<Curve> curves;
    std::vector<Patch> patches;

    /// The curve of this name, which is added if it is new.
    Curve& curve(const std::string& name, int row) {
        for (Curve& known : curves)
            if (known.name == name)
                return known;
        return curves.emplace_back(Curve{name, row});
    }
};

} // namespace plethora
