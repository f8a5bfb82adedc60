#include "app/study/layer_finder.h"

#include "core/base/parallel.h"
#include "core/detect/registry.h"
#include "core/text/text.h"
#include "io/reference/other_review.h"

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

std::vector<std::string> splitLayerNames(const std::vector<std::string>& lists,
                                         const std::vector<std::string>& known) {
    const auto isKnown = [&](const std::string& name) {
        std::error_code error;
        const std::size_t mark = name.rfind('#');
        return std::ranges::count(known, name) > 0 || std::filesystem::exists(toPath(name), error) ||
               (mark != std::string::npos && lists.size() > 1 &&
                std::filesystem::exists(toPath(name.substr(0, mark)), error));
    };
    std::vector<std::string> names;
    for (std::string rest : lists) {
        while (!rest.empty()) {
            std::size_t end = rest.size();
            while (end > rest.find(',') && !isKnown(std::string(trimmed(rest.substr(0, end)))))
                end = rest.rfind(',', end - 1);
            if (const std::string name(trimmed(rest.substr(0, end))); !name.empty())
                names.push_back(name);
            rest.erase(0, end + 1);
        }
    }
    return names;
}

std::vector<std::string> allLayerNames(const Workspace& workspace, const LayerRequest& request) {
    std::vector<std::string> names = storedLayerNames(workspace);
    for (const Algorithm& algorithm : algorithms())
        if (std::ranges::count(names, algorithm.id) == 0 && suits(*workspace.recording, algorithm))
            names.push_back(algorithm.id);
    for (const Algorithm& detector : request.detectors)
        names.push_back(detector.id);
    return names;
}

LayerFinder::LayerFinder(const Workspace& workspace, LayerRequest request, Warn warn,
                         const std::vector<std::string>& names, const std::vector<std::string>& extras)
    : m_workspace(workspace), m_request(std::move(request)), m_warn(std::move(warn)) {
    for (const Algorithm& detector : m_request.detectors)
        if (findStored(detector.id))
            throw FileError(workspace.displayPath(),
                            "it has a layer \"" + detector.id + "\" already, so the detector needs another name");
    for (const std::string& assignment : m_request.assignments) {
        const std::size_t equals = assignment.find('=');
        const std::string key = assignment.substr(0, equals);
        const std::string text = equals == std::string::npos ? "" : assignment.substr(equals + 1);
        const auto value = text == "true" ? 1 : text == "false" ? 0 : parseNumber(text);
        if (!value)
            throw UsageError("--set takes NAME=VALUE with a number, not \"" + assignment + "\"");
        bool used = false;
        std::vector<std::string> reached = names;
        if (key.find('.') != std::string::npos || names.empty())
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
        if (const std::string layer = key.substr(0, key.find('.')); !used && findStored(layer))
            throw UsageError("the layer \"" + layer +
                             "\" is stored in the file and is not run again, so --set cannot change it");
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

const Algorithm* LayerFinder::findDetector(const std::string& name) const {
    const auto found = std::ranges::find(m_request.detectors, name, &Algorithm::id);
    return found == m_request.detectors.end() ? nullptr : &*found;
}

Run LayerFinder::runOf(const Algorithm& algorithm) const {
    Run run = runOn(*m_workspace.recording, algorithm);
    if (m_changes.contains(algorithm.id))
        run.changes = m_changes.at(algorithm.id);
    return run;
}

Layer LayerFinder::run(const Algorithm& algorithm, Progress* progress) const {
    Run job = runOf(algorithm);
    if (!job.ecg && m_request.signalMayBeEcg)
        job.ecg = job.signal;
    if (algorithm.input == Input::PulseAndCycles && !m_request.cycles.empty() && m_request.cycles != algorithm.id)
        job.cycles = get(m_request.cycles);
    try {
        return progress ? job.whole(*progress) : job.whole();
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& fault) {
        throw FileError(m_workspace.displayPath(), algorithm.id + " failed: " + fault.what(),
                        {algorithm.input == Input::Ecg && !job.ecg ? "name one with --ecg" : ""});
    }
}

Layer LayerFinder::get(const std::string& name, Progress* progress) const {
    if (const Layer* stored = findStored(orDefault(name)))
        return *stored;
    const Algorithm* algorithm = findDetector(name) ? findDetector(name) : findAlgorithm(orDefault(name));
    Layer layer = algorithm ? run(*algorithm, progress) : fromFile(name);
    if (!layer.warnings.empty()) {
        static std::mutex mutex; // several layers are made at once
        const std::scoped_lock lock(mutex);
        m_warn(layer.warnings);
    }
    return layer;
}

Evidence LayerFinder::evidence() const {
    std::vector<Layer> layers;
    for (const char* name : evidenceLayerNames) {
        const Layer* stored = findStored(name);
        try {
            if (stored && isCurrentEvidence(*stored))
                layers.push_back(*stored);
            else if (suits(*m_workspace.recording, *findAlgorithm(name)))
                layers.push_back(run(*findAlgorithm(name), nullptr));
        } catch (const FileError& failure) {
            m_warn({std::string(failure.what()) + " That layer is left out."});
        }
    }
    return evidenceFrom(m_workspace.recording, layers);
}

Layer LayerFinder::fromFile(const std::string& name) const {
    std::error_code error;
    const bool exists = std::filesystem::exists(toPath(name), error);
    if (!exists && name.find('/') == std::string::npos) // the layer may be in there
        m_workspace.requireWholeReview();
    if (!exists && name.find_first_of("./") == std::string::npos)
        throw FileError(m_workspace.displayPath(), "it has no layer \"" + name + "\"; its layers are " +
                                                       joined(allLayerNames(m_workspace, m_request)));
    const std::size_t mark = exists ? std::string::npos : name.rfind('#');
    const Path path = toPath(name.substr(0, mark));
    if (isSameFile(path, m_request.output))
        throw FileError(path, "it is read as a layer, and so is not written; choose another name");

    if (const auto other = readOtherReview(path, *m_workspace.recording)) {
        std::vector<std::string> names;
        for (const Layer& layer : other->layers) {
            const bool isDefault = other->layers.size() == 1 || other->isReferenceSet;
            if (mark == std::string::npos ? isDefault : layer.name == name.substr(mark + 1))
                return layer;
            names.push_back(layer.name);
        }
        throw FileError(path, "name one of its layers after a #; they are " + joined(names));
    }
    std::vector<std::string> warnings;
    Layer layer = readLabels(toPath(name), *m_workspace.recording, m_request.labels, warnings);
    m_warn(warnings);
    return layer;
}

std::vector<Layer> LayerFinder::get(const std::vector<std::string>& names) const {
    std::vector<Layer> layers;
    for (const std::string& name : names) {
        Layer layer = get(name);
        // Files in two folders may have one name.
        if (std::ranges::count(layers, layer.name, &Layer::name) > 0 && !name.empty())
            layer.name = name;
        layers.push_back(std::move(layer));
    }
    return layers;
}

std::vector<Layer> LayerFinder::getAvailable(const std::vector<std::string>& names, Progress* progress) const {
    std::vector<Layer> layers(names.size());
    std::vector<std::string> failures(names.size());
    const auto find = [&](Index i) {
        try {
            layers[i] = get(names[i], progress);
        } catch (const FileError& failure) {
            if (findDetector(names[i]))
                throw;
            failures[i] = std::string(failure.what()) + " That layer is left out.";
        }
    };
    parallelFor(std::ssize(names), find);
    std::erase(failures, "");
    m_warn(failures);
    std::erase_if(layers, [](const Layer& layer) { return layer.name.empty(); });
    return layers;
}

ReferenceSet gatherLayers(const Workspace& workspace, const LayerRequest& request, const Warn& warn,
                          const std::string& first, const std::vector<std::string>& others) {
    if (others.empty())
        workspace.requireWholeReview();
    std::vector<std::string> named = others;
    named.insert(named.begin(), first);
    std::vector<std::string> rest = others.empty() ? allLayerNames(workspace, request) : std::vector<std::string>();
    const LayerFinder finder(workspace, request, warn, named, rest);
    ReferenceSet set{workspace.recording, finder.get(named), workspace.review.log()};
    if (std::erase(rest, orDefault(first)) == 0) // a layer from a file must not pass for one that is here
        while (std::ranges::count(rest, set.layers.front().name) > 0)
            set.layers.front().name += " (file)";
    std::ranges::move(finder.getAvailable(rest), std::back_inserter(set.layers));
    return set;
}

std::string labelledReference(const Workspace& workspace, const std::string& named) {
    if (!named.empty())
        return named;
    const std::string likeliest = likeliestReference(workspace);
    const auto fixed = std::ranges::find(workspace.fixedLayers, likeliest, &Layer::name);
    const Layer* layer = fixed != workspace.fixedLayers.end() ? &*fixed : workspace.review.find(likeliest);
    return layer && layer->source.kind != SourceKind::Algorithm && !layer->beats.empty() ? likeliest : "";
}

std::string likeliestReference(const Workspace& workspace) {
    workspace.requireWholeReview();
    if (!workspace.recording->recording.setLayers.empty())
        return workspace.recording->recording.setLayers.front().name;
    const std::vector<Layer>& own = workspace.review.layers();
    if (const auto merged =
            std::find_if(own.rbegin(), own.rend(), [](const Layer& l) { return !l.candidates.empty(); });
        merged != own.rend())
        return merged->name;
    if (workspace.recording->labels() && !workspace.recording->labels()->beats.empty())
        return suppliedLayerName;
    const auto rated = std::ranges::find(own, SourceKind::Rater, [](const Layer& l) { return l.source.kind; });
    return rated == own.end() ? defaultLayerName() : rated->name;
}

} // namespace plethora
