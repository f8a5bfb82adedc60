#include "app/command_line.h"

#include "app/commands/commands.h"
#include "app/window/launch.h"
#include "core/base/version.h"
#include "core/detect/registry.h"
#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/open/open.h"

#include <CLI/CLI.hpp>

namespace plethora {
namespace {

/// CLI11's own conversion follows the locale, and lets "nan" through.
CLI::Option* addNumber(CLI::App& app, const std::string& name, const std::string& unit, double least, double most,
                       const std::function<void(double)>& set, const std::string& help) {
    const auto parse = [=](const std::string& text) {
        const auto value = parseNumber(text);
        if (!value || *value < least || *value > most)
            throw UsageError(name + " takes a number from " + numberText(least) + " to " + numberText(most) +
                             ", not \"" + text + "\"");
        set(*value);
    };
    return app.add_option_function<std::string>(name, parse, help)->type_name(unit);
}

/// An option that takes one of an enumeration's names.
template <typename Enum, typename Target>
CLI::Option* addChoice(CLI::App& app, const std::string& name, Target& target, const std::string& help) {
    const std::string names = joined({EnumNames<Enum>::values.begin(), EnumNames<Enum>::values.end()});
    const auto parse = [&target, name, names](const std::string& text) {
        const auto value = fromName<Enum>(text);
        if (!value)
            throw UsageError(name + " takes one of " + names + ", not \"" + text + "\"");
        const Enum chosen = *value;
        target = chosen;
    };
    return app.add_option_function<std::string>(name, parse, help + ": " + names)->type_name("NAME");
}

void addImport(CLI::App& app, Options& o) {
    app.add_option("--channel", o.import.channel, "The channel, by name or by number from 1")->type_name("NAME");
    addNumber(
        app, "--rate", "HZ", lowestRateHz, highestRateHz, [&o](double hz) { o.import.rateHz = hz; },
        "The sampling rate");
    app.add_flag_callback("--invert", [&o] { o.import.invert = true; }, "Turn the signal upside down");
    app.add_flag_callback(
           "--no-invert", [&o] { o.import.invert = false; },
           "Do not, even if it looks inverted or the review says so")
        ->excludes("--invert");
    const auto addRole = [&](const char* name, ChannelRole role, const char* value, const std::string& help) {
        app.add_option_function<std::string>(
               name, [&o, role](const std::string& names) { o.import.roles[role] = names; }, help + ", or none")
            ->type_name(value);
    };
    addRole("--ecg", ChannelRole::Ecg, "NAME", "The channel that is an ECG");
    addRole("--motion", ChannelRole::Motion, "A,B,C", "The channels that record movement");
    addRole("--also-pulse", ChannelRole::AlsoPulse, "NAME", "Further pulse channels, parted by commas");
    app.add_option("--time-column", o.import.timeColumn, "A table's time column, by name or number, or none")
        ->type_name("NAME");
    app.add_option("--time-unit", o.import.timeUnit, "The unit of its numbers")
        ->check(CLI::IsMember({"s", "ms", "us", "ns", "min"}))
        ->type_name("");
    app.add_flag("--plain", o.import.plain, "Take each row as a sample: recognise no device, and resample nothing");
}

void addInput(CLI::App& app, Options& o) {
    CLI::Option* file = app.add_option("FILE", o.file, "The recording")->type_name("");
    app.add_flag("--demo", o.demo, "Use a synthetic recording in place of FILE")->excludes(file);
    addImport(app, o);
}

void addDetectors(CLI::App& app, Options& o) {
    const auto add = [&o](const std::vector<std::string>& entries) {
        for (const std::string& entry : entries) {
            const std::size_t equals = entry.find('=');
            if (equals == std::string::npos)
                throw UsageError("--detector takes NAME=COMMAND, not \"" + entry + "\"");
            o.detectors.push_back({entry.substr(0, equals), entry.substr(equals + 1)});
        }
    };
    app.add_option_function<std::vector<std::string>>(
           "--detector", add,
           "A layer from your own program; {npy}, {mat} or {csv} is the signal's file, and {rate} its rate")
        ->type_name("NAME=COMMAND")
        ->allow_extra_args(false);
    addNumber(
        app, "--detector-limit", "SECONDS", 0.01, 1e7, [&o](double s) { o.detectorLimitS = s; },
        "How long it may run (default 3600)");
}

void addAssignments(CLI::App& app, Options& o) {
    addDetectors(app, o);
    app.add_option("--set", o.assignments, "Set an algorithm's parameter; ID.NAME=VALUE for one algorithm only")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
}

void addParameters(CLI::App& app, Options& o) {
    addAssignments(app, o);
    app.add_option("--cycles", o.cycles, "The layer within whose beats statistical works")->type_name("LAYER");
    addChoice<LabelUnit>(app, "--label-unit", o.labels.unit, "What a label file counts in");
    addChoice<PointKind>(app, "--label-point", o.labels.point, "What its unnamed list marks");
    app.add_option("--label-column", o.labels.column, "Its one column or variable to take")->type_name("NAME");
    addNumber(
        app, "--label-rate", "HZ", lowestRateHz, highestRateHz, [&o](double hz) { o.labels.rateHz = hz; },
        "The rate at which its samples count, if not the recording's");
    addNumber(
        app, "--label-offset", "SECONDS", -1e10, 1e10, [&o](double s) { o.labels.offsetS = s; },
        "Added to each of its marks");
}

void addLayer(CLI::App& app, Options& o, const std::string& fallback) {
    app.add_option("--layer", o.layer,
                   "An algorithm, a rater's layer, labels, or a label file (default " + fallback + ")")
        ->type_name("LAYER");
    addParameters(app, o);
}

void addMatching(CLI::App& app, Options& o) {
    addNumber(
        app, "--tolerance-ms", "MS", 0, CompareOptions::largestToleranceMs,
        [&o](double ms) { o.compare.toleranceMs = ms; },
        "The greatest distance at which two points match (default 150)");
    app.add_flag("--keep-artifacts", o.compare.keepArtifacts,
                 "Score within the reference's artifact intervals too");
    app.add_flag("--checked-only", o.compare.checkedOnly, "Leave out the time that a rater has not checked");
    app.add_flag("--covered-only", o.compare.coveredOnly,
                 "Leave out the time in which a rater has neither labelled nor checked");
}

void addComparison(CLI::App& app, Options& o) {
    app.add_option("--reference", o.reference, "The layer that is taken as right")->type_name("LAYER");
    app.add_option("--test", o.test, "The layer that is scored (default " + defaultLayerName() + ")")
        ->type_name("LAYER");
    app.add_option("--layers", o.layers, "Several layers")->allow_extra_args(false)->type_name("LAYER,...");
    const auto setPoint = [&o](const std::string& name) {
        const auto kind = fromName<PointKind>(name);
        o.allPoints = name == "all";
        if (!kind && !o.allPoints)
            throw UsageError("--point takes onset, peak, notch, diastolic or all, not \"" + name + "\"");
        o.compare.point = kind.value_or(PointKind::Peak);
    };
    app.add_option_function<std::string>("--point", setPoint, "onset, peak (the default), notch, diastolic or all")
        ->type_name("KIND");
    addChoice<Preset>(app, "--preset", o.compare.preset, "A published way of scoring");
    addMatching(app, o);
    app.add_flag("--align", o.compare.align, "First find and remove the lag between the layers, as against an ECG");
    addParameters(app, o);
}

void addNames(CLI::App& app, Options& o) {
    app.get_option("--output")->required();
    app.add_flag("--anonymise", o.disclosure.anonymise, "Call the raters rater-1, rater-2, and so on");
    const auto rename = [&o](const std::vector<std::string>& pairs) {
        for (const std::string& pair : pairs) {
            const std::size_t equals = pair.rfind('=');
            if (equals == std::string::npos || equals == 0 || equals + 1 == pair.size())
                throw UsageError("--rename takes OLD=NEW, not \"" + pair + "\"");
            o.disclosure.names[pair.substr(0, equals)] = pair.substr(equals + 1);
        }
    };
    app.add_option_function<std::vector<std::string>>("--rename", rename,
                                                      "Give a rater this name, and the rest numbers")
        ->type_name("OLD=NEW")
        ->allow_extra_args(false);
}

void addExport(CLI::App& app, Options& o) {
    addLayer(app, o, defaultLayerName());
    addMatching(app, o);
    addNames(app, o);
    addChoice<ExportFormat>(app, "--format", o.format, "The format, where the name does not tell it");
    app.add_flag_callback("--no-signal", [&o] { o.disclosure.signal = false; }, "Leave the samples out");
    app.add_flag("--patient-fields", o.disclosure.patientFields,
                 "Keep what the source's header says of the patient");
}

void addWavelet(CLI::App& app, Options& o) {
    app.get_option("--output")->required();
    app.add_flag("--archetype", o.archetype, "The running wavelet archetype in place of the scalogram");
    WaveletSettings& w = o.wavelet;
    addNumber(
        app, "--weight", "W", 0.02, 1, [&w](double value) { w.weight = value; },
        "The archetype's weight (default 0.1)");
    addNumber(
        app, "--omega", "N", 4, 24, [&w](double value) { w.omega = value; }, "The Morlet parameter (default 6)");
    addNumber(
        app, "--low-hz", "HZ", 0.05, 100, [&w](double value) { w.lowHz = value; },
        "The lowest frequency (default 0.3)");
    addNumber(
        app, "--high-hz", "HZ", 0.1, 200, [&w](double value) { w.highHz = value; },
        "The highest frequency (default 6)");
    addNumber(
        app, "--scales", "N", 8, 512, [&w](double value) { w.scales = static_cast<int>(value); },
        "The number of scales (default 96)");
    addNumber(
        app, "--step", "SECONDS", 0.001, 60, [&o](double value) { o.stepS = value; },
        "About how far apart the columns of an .h5 are (default 0.25)");
}

using Command = void (*)(const Options&, Console&);

void addCommands(CLI::App& app, Options& o, Command& chosen) {
    const auto add = [&](const char* name, const char* help, Command command, bool readsFile = true) -> CLI::App& {
        CLI::App& sub = *app.add_subcommand(name, help)->callback([&chosen, command] { chosen = command; });
        if (readsFile)
            addInput(sub, o);
        sub.add_option("-o,--output", o.output, "Write to this file")->type_name("OUT");
        return sub;
    };
    const auto withJson = [&](CLI::App& sub) -> CLI::App& {
        sub.add_flag("--json", o.json, "Print JSON");
        return sub;
    };
    withJson(add("info", "Describe a recording", runInfo));
    addNumber(
        add("samples", "Print the samples, one a line", runSamples), "--first", "N", 0, 1e15,
        [&o](double count) { o.first = static_cast<Index>(count); }, "Only the first N");
    withJson(add("algorithms", "List the algorithms, with parameters and citations", runAlgorithms, false));
    addLayer(add("beats", "Print a layer's beats as CSV", runBeats), o, defaultLayerName());
    addLayer(add("rate", "Print a layer's rate at each second, as CSV", runRate), o, defaultLayerName());
    CLI::App& artifacts = add("artifacts", "Print a layer's artifact intervals as CSV", runArtifacts);
    addLayer(artifacts, o, qualityLayerName);
    addChoice<RecordKind>(artifacts, "--kind", o.kind, "The kind of interval");
    CLI::App& queue = add("queue", "Print where a layer is most likely wrong, worst first", runQueue);
    addLayer(queue, o, defaultLayerName());
    addChoice<PointScope>(queue, "--points", o.points, "The points that are doubted (default peaks)");
    addLayer(
        withJson(add("coverage", "Print a layer's certificate: the time kept, how it was reviewed, the errors left",
                     runCoverage)),
        o, defaultLayerName());
    CLI::App& compare =
        withJson(add("compare", "Score one layer against another, or each against each", runCompare));
    addComparison(compare, o);
    addChoice<ChartKind>(compare, "--table", o.table, "Print the numbers behind a plot");
    CLI::App& methods =
        add("methods",
            "Print every method's figures against one reference, for a recording or for the results in a folder",
            runMethods);
    CLI::App& variability =
        add("variability", "Print a layer's pulse rate variability for each five minutes, as CSV", runVariability);
    for (CLI::App* sub : {&methods, &variability})
        sub->add_option("--reference", o.reference,
                        "The layer that is taken as right (default: adjudicated, supplied or a rater's labels, or "
                        "else the ECG)")
            ->type_name("LAYER");
    addMatching(methods, o);
    addParameters(methods, o);
    addLayer(variability, o, defaultLayerName());
    addWavelet(add("scalogram", "Write the scalogram as numbers (.h5) or a picture (.png)", runScalogram), o);
    addExport(
        add("export", "Write a reference set (.h5), or a layer as .csv, .mat, .edf or WFDB (.atr)", runExport), o);
    withJson(
        add("verify", "Check the hashes, log and statistics of a reference set or review file", runVerify, false))
        .add_option("SET", o.file, "The reference set or review file")
        ->type_name("")
        ->required();
    CLI::App& analyze = add("analyze", "Run every algorithm on many recordings, score them, and pool the figures",
                            runAnalyze, false);
    analyze.add_option("FILE", o.files, "Recordings, or folders of them")->type_name("")->required();
    analyze.get_option("--output")->description("The folder for the results")->required();
    analyze
        .add_option(
            "--reference", o.reference,
            "The layer to score against (default: adjudicated, supplied or a rater's labels, or else the ECG)")
        ->type_name("LAYER");
    addChoice<PointKind>(analyze, "--point", o.compare.point, "The point that is scored");
    addImport(analyze, o);
    addMatching(analyze, o);
    addAssignments(analyze, o);
    addNames(analyze, o);
    CLI::App& report =
        add("report", "Write the agreement report (.html or .pdf) on a recording, or on the results in a folder",
            runReport);
    addComparison(report, o);
    addNames(report, o);
}

void addWindowOptions(CLI::App& app, WindowOptions& w) {
    addNumber(app, "--at", "SECONDS", 0, 1e9, [&w](double s) { w.atS = s; }, "Start the view at this time");
    addNumber(app, "--span", "SECONDS", 0.0001, 1e9, [&w](double s) { w.spanS = s; }, "Show this much time");
    app.add_option("--show", w.shown, "Also show these panes and panels")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::IsMember(windowParts()))
        ->type_name("PART,...");
    app.add_flag("--blind", w.blind, "Hide every layer but your own");
    app.add_option("--screenshot", w.screenshot, "Wait for the analysis, save a picture of the window, and exit")
        ->type_name("OUT.png");
}

int parseAndRun(std::vector<std::string> arguments, Console& console) {
    CLI::App app("Annotate and review photoplethysmograms. With no command, the window opens.", "plethora");
    app.set_version_flag("--version", std::string("Plethora ") + programVersion());
    app.require_subcommand(0, 1);
    Options options;
    WindowOptions window;
    Command command = nullptr;
    addInput(app, options);
    addWindowOptions(app, window);
    addDetectors(app, options);
    addCommands(app, options, command);
    try {
        std::ranges::reverse(arguments); // as CLI11 wants them
        app.parse(arguments);
    } catch (const CLI::Success& request) {
        return app.exit(request, console.out, console.err);
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    window.detectors = detectorsFrom(options);
    if (!command)
        return runWindow(options.demo || !options.file.empty() ? std::optional(requestFrom(options)) : std::nullopt,
                         window, console.err);
    if (window.blind || window.atS || window.spanS || !window.shown.empty() || !window.screenshot.empty())
        throw UsageError("--at, --span, --show, --blind and --screenshot belong to the window, not to a command");
    command(options, console);
    if (!console.out.flush())
        throw std::runtime_error("the output could not be written.");
    return 0;
}

} // namespace

int runProgram(std::vector<std::string> arguments, std::ostream& out, std::ostream& err) {
    Console console{out, err};
    try {
        return parseAndRun(std::move(arguments), console);
    } catch (const UsageError& error) {
        err << "plethora: " << error.what() << ". See plethora --help.\n";
        return 2;
    } catch (const std::exception& error) {
        err << "plethora: " << error.what() << '\n';
        return 1;
    }
}

} // namespace plethora
