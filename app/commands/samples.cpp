#include "app/commands/commands.h"
#include "core/text/text.h"

namespace plethora {

void runSamples(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    Channel signal = workspace.recording->signal();
    signal.inverted = signal.inverted && !workspace.recording->isTurnedByLook;
    console.print(options, [&](std::ostream& out) {
        signal.scan(signal.whole().clippedTo({0, options.first.value_or(signal.length())}),
                    [&](Index, std::span<const double> values) {
                        for (const double value : values)
                            out << numberText(value) << '\n';
                    });
    });
}

} // namespace plethora
