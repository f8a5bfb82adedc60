#pragma once

#include "app/study/requests.h"
#include "core/detect/algorithm.h"
#include "core/queue/evidence.h"
#include "io/open/workspace.h"

namespace plethora {

/// Turns names into layers: a stored layer, else an algorithm, else a label file.
class LayerFinder {
public:
    /// `names` are the layers that the user named, and `extras` those that the command adds, which a --set reaches
    /// only by their id, unless none is named. Throws UsageError for a --set that suits none of them.
    LayerFinder(const Workspace& workspace, LayerRequest request, Warn warn, const std::vector<std::string>& names,
                const std::vector<std::string>& extras = {});

    /// An empty name is the default layer. Throws FileError.
    Layer get(const std::string& name, Progress* progress = nullptr) const;
    std::vector<Layer> get(const std::vector<std::string>& names) const;
    /// On all cores. Those that fail are left out, with a warning; but the user's own detector throws.
    std::vector<Layer> getAvailable(const std::vector<std::string>& names, Progress* progress = nullptr) const;
    /// Runs the algorithms whose current layers are not stored. One that fails is left out, with a warning.
    Evidence evidence() const;
    /// With the parameters that the request sets.
    Run runOf(const Algorithm& algorithm) const;

private:
    const Layer* findStored(const std::string& name) const;
    Layer run(const Algorithm& algorithm, Progress* progress) const;
    const Algorithm* findDetector(const std::string& name) const;
    Layer fromFile(const std::string& name) const;

    const Workspace& m_workspace;
    LayerRequest m_request;
    Warn m_warn;
    std::map<std::string, Parameters> m_changes; ///< by algorithm
};

/// The layer `first`, and then the `others`; where there are none, every other layer that can be had.
ReferenceSet gatherLayers(const Workspace& workspace, const LayerRequest& request, const Warn& warn,
                          const std::string& first, const std::vector<std::string>& others);
/// That of a reference set, else an adjudicated layer, else the supplied labels, else a rater's, else the default.
std::string likeliestReference(const Workspace& workspace);

/// The layer named; else the likeliest one, if it is no algorithm's and has beats; else empty.
std::string labelledReference(const Workspace& workspace, const std::string& named);

/// The supplied labels and the raters' layers.
std::vector<std::string> storedLayerNames(const Workspace& workspace);
/// Splits lists at their commas, except within a name that is `known` or is a file's.
std::vector<std::string> splitLayerNames(const std::vector<std::string>& lists,
                                         const std::vector<std::string>& known);
/// The stored ones, and the algorithms that can run on the recording.
std::vector<std::string> allLayerNames(const Workspace& workspace, const LayerRequest& request);

} // namespace plethora
