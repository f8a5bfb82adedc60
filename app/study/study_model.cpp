#include "app/study/study_model.h"

#include "app/study/analysis.h"
#include "core/detect/registry.h"
#include "core/queue/doubt.h"
#include "core/review/coverage.h"
#include "core/review/history.h"

namespace plethora {
namespace {

std::pair<StudyModel::Status, ScoredRecording> inspect(const Path& file, const StudyRequest& request,
                                                       const std::string& rater, bool blind, Progress& progress) {
    const Workspace workspace = openInStudy(file, request, progress);
    workspace.requireWholeReview();
    const OpenRecording& recording = *workspace.recording;
    const Layer* own = latestLayerOf(workspace.review, rater);
    blind = blind || (own && workspace.review.isBlind(own->name));
    // The window shows a layer that fails when the recording is opened.
    const Warn ignore = [](const std::vector<std::string>&) {};
    const std::vector<Layer> layers =
        blind ? std::vector<Layer>() : everyLayer(workspace, request, ignore, progress);

    const Evidence evidence = evidenceFrom(workspace.recording, layers);
    const auto usual = std::ranges::find(layers, defaultLayerName(), &Layer::name);
    StudyModel::Status status{file, StudyModel::State::New};
    if (own || usual != layers.end())
        status.doubts = std::ssize(findDoubts(own ? *own : *usual, evidence, recording.signal().whole(),
                                              own ? scopeOf(*own) : PointScope::Peaks, &progress));
    if (own) {
        const Coverage coverage = coverageOf(*own, recording.signal(), recording.gaps, workspace.review.log());
        status.checked = coverage.share().value_or(0);
        const bool isWorkedThrough =
            status.doubts == 0 && !own->checked.empty() && (!own->beats.empty() || status.checked == 1);
        const bool isDone =
            own->disputes.empty() && (isWorkedThrough || coverage.sample.bound().value_or(1) <= 0.05);
        status.state = isDone ? StudyModel::State::Done : StudyModel::State::InProgress;
    }
    return {status, scoreInStudy(workspace, layers, request)};
}

} // namespace

StudyModel::StudyModel(const std::vector<Path>& files, StudyRequest request, std::string rater, bool blind)
    : m_request(std::move(request)), m_rater(std::move(rater)), m_blind(blind) {
    for (const Path& file : files) {
        m_statuses.push_back({file});
        m_study.push_back({toText(file.filename())});
    }
    startNext();
}

void StudyModel::refresh(const Path& file) {
    for (Status& status : m_statuses)
        if (status.path == file)
            status.state = State::Unknown;
    startNext();
}

void StudyModel::setRater(const std::string& rater, bool blind) {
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

Path StudyModel::nextUnfinished(const Path& after) const {
    const auto current = std::ranges::find(m_statuses, after, &Status::path);
    const std::size_t first = current == m_statuses.end() ? 0 : current - m_statuses.begin() + 1;
    for (std::size_t step = 0; step < m_statuses.size(); ++step)
        if (const Status& status = m_statuses[(first + step) % m_statuses.size()];
            status.path != after && status.state != State::Done && status.state != State::Failed)
            return status.path;
    return {};
}

void StudyModel::startNext() {
    m_job.cancel();
    const std::size_t row = std::ranges::find(m_statuses, State::Unknown, &Status::state) - m_statuses.begin();
    if (row < m_statuses.size())
        m_job.start([file = m_statuses[row].path, request = m_request, rater = m_rater, blind = m_blind](
                        Progress& progress) { return inspect(file, request, rater, blind, progress); },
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
