#include "app/study/survey.h"

#include "app/study/analysis.h"
#include "core/detect/registry.h"
#include "core/queue/doubt.h"
#include "core/review/coverage.h"
#include "core/review/history.h"

#include <sstream>

namespace plethora {
namespace {

std::pair<Survey::Status, ScoredRecording> lookInto(const Path& file, const Options& options,
                                                    const std::string& rater, bool blind, Progress& progress) {
    const Workspace workspace = openInStudy(file, options, progress);
    const OpenRecording& recording = *workspace.recording;
    const Layer* own = latestLayerOf(workspace.review, rater);
    blind = blind || (own && workspace.review.isBlind(own->name));
    std::ostringstream unread;
    const std::vector<Layer> layers =
        blind ? std::vector<Layer>() : everyLayer(workspace, options, {unread, unread}, progress);

    Evidence evidence{workspace.recording};
    for (const char* name : evidenceLayerNames)
        std::ranges::copy_if(layers, std::back_inserter(evidence.layers),
                             [&](const Layer& layer) { return layer.name == name; });
    const auto usual = std::ranges::find(layers, defaultLayerName(), &Layer::name);
    Survey::Status status{file, Survey::State::New};
    if (own || usual != layers.end())
        status.doubts =
            std::ssize(findDoubts(own ? *own : *usual, evidence, recording.signal().whole(), &progress));
    if (own) {
        const Coverage coverage = coverageOf(*own, recording.signal(), recording.gaps);
        status.checked = coverage.share().value_or(0);
        const bool isWorkedThrough =
            status.doubts == 0 && !own->checked.empty() && (!own->beats.empty() || status.checked == 1);
        const bool isDone = own->disputes.empty() && (isWorkedThrough || coverage.errorBound().value_or(1) <= 0.05);
        status.state = isDone ? Survey::State::Done : Survey::State::InProgress;
    }
    return {status, scoreInStudy(workspace, layers, options)};
}

} // namespace

Survey::Survey(const std::vector<Path>& files, Options options, std::string rater, bool blind)
    : m_options(std::move(options)), m_rater(std::move(rater)), m_blind(blind) {
    for (const Path& file : files) {
        m_statuses.push_back({file});
        m_study.push_back({toText(file.filename())});
    }
    startNext();
}

void Survey::lookAgain(const Path& file) {
    for (Status& status : m_statuses)
        if (status.path == file)
            status.state = State::Unknown;
    startNext();
}

void Survey::setRater(const std::string& rater, bool blind) {
    // A first name changes nothing but the recording on which it was given.
    const bool changesAll = (rater != m_rater && !m_rater.empty()) || blind != m_blind;
    m_rater = rater;
    m_blind = blind;
    for (std::size_t i = 0; changesAll && i < m_statuses.size(); ++i) {
        m_statuses[i] = {m_statuses[i].path};
        m_study[i].layers.clear();
    }
    startNext();
}

Path Survey::nextUnfinished(const Path& after) const {
    const auto current = std::ranges::find(m_statuses, after, &Status::path);
    const std::size_t first = current == m_statuses.end() ? 0 : current - m_statuses.begin() + 1;
    for (std::size_t step = 0; step < m_statuses.size(); ++step)
        if (const Status& status = m_statuses[(first + step) % m_statuses.size()];
            status.path != after && status.state != State::Done && status.state != State::Failed)
            return status.path;
    return {};
}

void Survey::startNext() {
    m_job.cancel();
    const std::size_t row = std::ranges::find(m_statuses, State::Unknown, &Status::state) - m_statuses.begin();
    if (row < m_statuses.size())
        m_job.start([file = m_statuses[row].path, options = m_options, rater = m_rater, blind = m_blind](
                        Progress& progress) { return lookInto(file, options, rater, blind, progress); },
                    [this, row](auto found) {
                        std::tie(m_statuses[row], m_study[row]) = std::move(found);
                        startNext();
                    },
                    [this, row](const std::exception& error) {
                        const auto* fault = dynamic_cast<const FileError*>(&error);
                        m_statuses[row] = {m_statuses[row].path, State::Failed,
                                           fault ? fault->cause() : error.what()};
                        m_study[row].layers.clear();
                        startNext();
                    });
    emit changed();
}

} // namespace plethora
