#pragma once

#include "app/study/requests.h"
#include "core/stats/charts.h"
#include "core/wavelet/scalogram.h"
#include "io/labels/label_file.h"
#include "io/labels/own_detector.h"
#include "io/open/workspace.h"
#include "io/reference/reference_set.h"

#include <ostream>

/// The commands that need no display. docs/command-line.md is their contract.
namespace plethora {

struct Options {
    std::string file;
    std::vector<std::string> files;
    bool demo = false;
    ImportSettings import;
    std::string output;
    bool json = false;
    std::optional<Index> first;
    std::string layer;
    std::string reference;
    std::string test;
    std::string cycles;
    std::vector<std::string> assignments; ///< NAME=VALUE, or ID.NAME=VALUE
    std::vector<std::string> layers;
    std::vector<OwnDetector> detectors;
    double detectorLimitS = OwnDetector::usualLimitS;
    LabelOptions labels;
    RecordKind kind = RecordKind::Artifact;
    PointScope points = PointScope::Peaks;
    CompareOptions compare;
    bool allPoints = false;
    std::optional<ChartKind> table;
    std::optional<ExportFormat> format;
    Disclosure disclosure;
    WaveletSettings wavelet;
    bool archetype = false;
    double stepS = 0.25;
};

struct Console {
    std::ostream& out;
    std::ostream& err;

    void warn(const std::vector<std::string>& warnings) const;
    /// It refers to this console.
    Warn warner() const;
    /// To the options' output file if there is one, and else to `out`.
    void print(const Options& options, const std::function<void(std::ostream&)>& write) const;
};

OpenRequest requestFrom(const Options& options);
/// With their time limit. Throws UsageError.
std::vector<OwnDetector> detectorsFrom(const Options& options);
LayerRequest layerRequestFrom(const Options& options);
StudyRequest studyRequestFrom(const Options& options);
/// Opens the options' recording, prints its warnings, and checks that the output would harm nothing.
Workspace openInput(const Options& options, const Console& console);

void runMethods(const Options& options, Console& console);
void runVariability(const Options& options, Console& console);
void runInfo(const Options& options, Console& console);
void runSamples(const Options& options, Console& console);
void runAlgorithms(const Options& options, Console& console);
void runBeats(const Options& options, Console& console);
void runRate(const Options& options, Console& console);
void runArtifacts(const Options& options, Console& console);
void runQueue(const Options& options, Console& console);
void runCoverage(const Options& options, Console& console);
void runVerify(const Options& options, Console& console);
void runAnalyze(const Options& options, Console& console);
void runReport(const Options& options, Console& console);
void runCompare(const Options& options, Console& console);
void runScalogram(const Options& options, Console& console);
void runExport(const Options& options, Console& console);

} // namespace plethora
