#pragma once

#include "core/base/progress.h"
#include "core/recording/recording.h"
#include "io/base/files.h"

namespace plethora {

/// What some import settings make of a file, for the user to judge.
struct ImportPreview {
    /// The rate at which a file that gives none is shown.
    static constexpr double standInRateHz = 100;

    std::shared_ptr<const Recording> source; ///< as it was read
    ImportSettings settings;
    OpenRecording recording;
    double statedRateHz = 0;      ///< the file's own for that channel; 0 for none
    std::optional<double> period; ///< of the pulse, in samples
    Index start = 0;              ///< of a stretch with samples
    std::vector<std::string> warnings;

    bool hasRate() const { return statedRateHz > 0 || settings.rateHz; }
    /// The same for files with the same kind of name, columns and channels.
    std::string layout() const;
};

/// The file is read again only if `earlier` will not do. Throws FileError.
ImportPreview previewImport(const Path& path, const ImportSettings& settings, const ImportPreview* earlier,
                            Progress& progress);

} // namespace plethora
