#include "app/commands/layer_finder.h"

#include "core/detect/registry.h"
#include "core/text/text.h"
#include "io/labels/label_csv.h"

namespace plethora {
namespace {

const std::string& orDefault(const std::string& name) {
    return name.empty() ? defaultLayerName() : name;
}

} // namespace

std::vector<std::string> storedLayerNames(const Workspace& workspace) {
    std::vector<std::string> names;
    for (const auto* layers : {&workspace.fixedLayers, &workspace.review.layers()})
        for (const Layer& layer : *layers)
            names.push_back(layer.name);
    return names;
}

std::vector<std::string> allLayerNames(const Workspace& workspace) {
    std::vector<std::string> names = storedLayerNames(workspace);
    for (const Algorithm& algorithm : algorithms())
        if (std::ranges::count(names, algorithm.id) == 0 && suits(*workspace.recording, algorithm))
            names.push_back(algorithm.id);
    return names;
}

LayerFinder::LayerFinder(const Workspace& workspace, const Options& options, const Console& console,
                         const std::vector<std::string>& names, const std::vector<std::string>& extras)
    : m_workspace(workspace), m_options(options), m_console(console) {
    for (const std::string& assignment : options.assignments) {
        const std::size_t equals = assignment.find('=');
        const std::string key = assignment.substr(0, equals);
        const std::string text = equals == std::string::npos ? "" : assignment.substr(equals + 1);
        const auto value = text == "true" ? 1 : text == "false" ? 0 : parseNumber(text);
        if (!value)
            throw UsageError("--set takes NAME=VALUE with a number, not \"" + assignment + "\"");
        bool used = false;
        std::vector<std::string> reached = names;
        if (key.find('.') != std::string::npos)
            reached.insert(reached.end(), extras.begin(), extras.end());
        for (const std::string& name : reached) {
            const Algorithm* algorithm = findStored(orDefault(name)) ? nullptr : findAlgorithm(orDefault(name));
            if (!algorithm)
                continue;
            for (const ParameterInfo& info : algorithm->parameters) {
                if (key == info.name || key == algorithm->id + "." + info.name) {
                    m_changes[algorithm->id][info.name] = *value;
                    used = true;
                }
            }
        }
        if (!used)
            throw UsageError("no algorithm in use has a parameter \"" + key + "\"; plethora algorithms lists them");
    }
    try {
        for (const auto& [id, changes] : m_changes)
            resolveParameters(*findAlgorithm(id), changes);
    } catch (const std::invalid_argument& fault) {
        throw UsageError(fault.what());
    }
}

const Layer* LayerFinder::findStored(const std::string& name) const {
    const auto fixed = std::ranges::find(m_workspace.fixedLayers, name, &Layer::name);
    return fixed != m_workspace.fixedLayers.end() ? &*fixed : m_workspace.review.find(name);
}

Layer LayerFinder::get(const std::string& name) const {
    if (const Layer* stored = findStored(orDefault(name)))
        return *stored;
    const OpenRecording& recording = *m_workspace.recording;
    if (const Algorithm* algorithm = findAlgorithm(orDefault(name))) {
        Run run = runOn(recording, *algorithm);
        if (m_changes.contains(algorithm->id))
            run.changes = m_changes.at(algorithm->id);
        if (!run.ecg && !m_options.import.channel.empty())
            run.ecg = run.signal; // the user says which it is
        if (algorithm->input == Input::PulseAndCycles && !m_options.cycles.empty() &&
            m_options.cycles != algorithm->id)
            run.cycles = get(m_options.cycles);
        try {
            return run.whole();
        } catch (const std::exception& fault) {
            throw FileError(m_workspace.displayPath(), algorithm->id + " failed: " + fault.what());
        }
    }
    std::error_code error;
    if (!std::filesystem::exists(toPath(name), error) && name.find_first_of("./") == std::string::npos)
        throw FileError(m_workspace.displayPath(),
                        "it has no layer \"" + name + "\"; its layers are " + joined(allLayerNames(m_workspace)));
    std::vector<std::string> warnings;
    Layer layer = readBeatsCsv(toPath(name), recording.signal(), warnings);
    m_console.warn(warnings);
    return layer;
}

} // namespace plethora
