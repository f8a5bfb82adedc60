#include "app/commands/commands.h"

#include "io/recordings/open.h"

#include <QStandardPaths>

namespace plethora {

void Console::warn(const std::vector<std::string>& warnings) const {
    for (const std::string& warning : warnings)
        err << "plethora: warning: " << warning << '\n';
}

void Console::print(const Options& options, const std::function<void(std::ostream&)>& write) const {
    if (options.output.empty() || options.output == "-")
        write(out);
    else
        writeWholeFile(toPath(options.output), write);
}

Path userDataFolder() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation).toStdString()) / "plethora";
}

OpenRequest requestFrom(const Options& options) {
    return {toPath(options.file), options.import, userDataFolder()};
}

Workspace openInput(const Options& options, const Console& console) {
    if (options.file.empty() == !options.demo)
        throw UsageError("the command needs either a FILE or --demo");
    Workspace workspace = openWorkspace(requestFrom(options));
    requireHarmless(toPath(options.output), workspace.path, workspace.recording->recording.companions);
    if (workspace.recording->looksInverted) {
        const bool turned = workspace.recording->signal().inverted;
        workspace.warnings.emplace_back(invertedWarning)
            .append(turned ? " Pass --no-invert to read it as it is stored." : " Pass --invert to turn it over.");
    }
    console.warn(workspace.warnings);
    return workspace;
}

} // namespace plethora
