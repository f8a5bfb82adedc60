#pragma once

#include "core/detect/algorithm.h"
#include "core/recording/import_settings.h"
#include "io/labels/label_file.h"
#include "io/reference/reference_set.h"

namespace plethora {

/// What is asked of a study or of one recording's layers, by a command or by the window.

/// The request makes no sense. The message has no full stop.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Takes warnings, a sentence each.
using Warn = std::function<void(const std::vector<std::string>&)>;

/// How layers are made from their names.
struct LayerRequest {
    std::vector<std::string> assignments; ///< NAME=VALUE, or ID.NAME=VALUE
    std::string cycles;                   ///< the layer within whose beats `statistical` works
    LabelOptions labels;
    bool signalMayBeEcg = false;      ///< the user chose the channel, so `ecg` runs on it if no other is an ECG
    Path output;                      ///< what will be written, and so must not be read as a layer
    std::vector<Algorithm> detectors; ///< the user's own
};

struct StudyRequest {
    ImportSettings import;
    LayerRequest layers;
    std::string reference; ///< empty for each recording's likeliest one
    CompareOptions compare;
    std::string exportedLayer; ///< empty for each recording's most finished one
    Disclosure disclosure;
};

} // namespace plethora
