#include "widgets/tools/review_tasks.h"

#include "core/edits/span_edits.h"
#include "core/review/adjudication.h"
#include "core/review/coverage.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

namespace plethora {
namespace {

QString tr(const char* text) {
    return ReviewController::tr(text);
}

class Doubts : public ReviewTask {
public:
    Doubts(const Document& document, DoubtModel& model) : m_document(document), m_model(model) {}

    Index size() const override { return std::ssize(m_model.items()); }
    Item at(Index row) const override {
        const auto& [doubt, open] = m_model.items()[row];
        return {doubt.span, reasonText(doubt), open, doubt.fix};
    }
    void arrive(Index /*row*/) override { m_model.holdOrder(); }

    QString wordsFor(Verdict verdict, const Item& item) const override {
        return verdict == Verdict::Keep ? (item.fix.artifacts.empty() ? tr("right as it is") : tr("keep this time"))
               : verdict == Verdict::Artifact         ? tr("artifact")
               : verdict == Verdict::Fix && item.open ? qt(fixText(item.fix))
                                                      : QString();
    }

    Change judge(Index row, Verdict verdict, const std::string& label) const override {
        const Layer& layer = m_document.active().layer();
        const Item item = at(row);
        Change checked = markChecked(layer, item.span, m_document.points());
        if (!item.fix.artifacts.empty()) // whose labels nobody has vouched for, whatever the verdict
            return decideProposals(layer, item.fix.artifacts, verdict != Verdict::Keep);
        if (verdict == Verdict::Keep)
            return checked;
        return withRecordsOf(verdict == Verdict::Artifact ? mergingArtifacts(layer, addArtifact(item.span, label))
                                                          : applyFix(layer, m_document.signal(), item.fix),
                             checked);
    }

    QString summary() const override {
        const QString name = qt(m_document.active().layer().name);
        if (!m_model.error().isEmpty())
            return m_model.error();
        if (m_model.waiting())
            return tr("The queue comes when the detectors are done.");
        if (!m_document.active().ready() || !m_document.active().givesBeats())
            return tr("Put a layer with beats on the trace.");
        return m_model.openCount() == 0
                   ? tr("No doubt is open in %1. A spot check says how good the rest is.").arg(name)
                   : tr("%1 open in %2, worst first.").arg(qt(counted(m_model.openCount(), "doubt")), name);
    }

private:
    const Document& m_document;
    DoubtModel& m_model;
};

class Spots : public ReviewTask {
public:
    Spots(const Document& document, const SpotCheckModel& model) : m_document(document), m_model(model) {}

    void refresh() override {
        // A window stays drawn until it is judged, whatever the rater marks in it meanwhile.
        const bool isPending = m_shown.name == layer().name && m_shown.spotChecks == layer().spotChecks &&
                               !m_next.empty() && m_drawnBy == std::pair(m_model.seed(), m_document.points());
        if (!isPending) {
            m_next = m_model.sample().next;
            m_next.resize(std::min<std::size_t>(1, m_next.size()));
            m_drawnBy = {m_model.seed(), m_document.points()};
            m_shown = layer();
        }
    }
    Index size() const override { return std::ssize(layer().spotChecks) + std::ssize(m_next); }
    Item at(Index row) const override {
        if (row < std::ssize(layer().spotChecks))
            return {layer().spotChecks[row].span, layer().spotChecks[row].wasRight ? "Right" : "Wrong", false};
        return {m_next.front(), m_document.points() == PointScope::All ? "Is every point in this window right?"
                                                                       : "Is every peak in this window right?"};
    }

    QString wordsFor(Verdict verdict, const Item& item) const override {
        if (!item.open || verdict == Verdict::Fix || verdict == Verdict::Artifact)
            return {};
        return verdict == Verdict::Reject ? tr("wrong")
               : wasMended()              ? tr("it was wrong, and is mended")
                                          : tr("right");
    }
    Change judge(Index row, Verdict verdict, const std::string& /*label*/) const override {
        const SpotVerdict found = verdict != Verdict::Keep ? SpotVerdict::Wrong
                                  : wasMended()            ? SpotVerdict::Mended
                                                           : SpotVerdict::Right;
        return judgeSpot(layer(), at(row).span, found, m_model.seed(), m_document.points(), CheckMethod::Trace);
    }

    QString summary() const override { return m_model.summary(m_model.sample()); }

private:
    const Layer& layer() const { return m_document.active().layer(); }

    /// An error counts even if the rater has put it right.
    bool wasMended() const {
        if (m_next.empty())
            return false;
        const auto labelsOf = [window = m_next.front()](const Layer& of) {
            return std::pair(of.beats.slice(of.beats.indicesTouching(window)),
                             SpanSet(of.artifactSpans()).partsIn(window));
        };
        return labelsOf(m_shown) != labelsOf(layer());
    }

    const Document& m_document;
    const SpotCheckModel& m_model;
    std::pair<unsigned, PointScope> m_drawnBy;
    std::vector<Span> m_next; ///< one at most
    Layer m_shown;            ///< as it was at the draw
};

class Disputes : public ReviewTask {
public:
    explicit Disputes(const Document& document) : m_document(document) {}

    void refresh() override {
        const Layer& layer = m_document.active().layer();
        m_candidates = candidatesOf(m_document);
        m_all.clear();
        for (const Dispute& dispute : layer.disputes)
            m_all.push_back({dispute});
        for (const Decision& decision : layer.decisions)
            m_all.push_back({{decision.span, decision.topic}, recordLabel(decision)});
        // A decision takes the row of its dispute.
        std::ranges::stable_sort(m_all, {}, &Row::dispute);
    }
    Index size() const override { return std::ssize(m_all); }
    const Dispute* openAt(Index row) const { return m_all[row].decision.empty() ? &m_all[row].dispute : nullptr; }
    Item at(Index row) const override {
        const auto& [dispute, decision] = m_all[row];
        return {disputedSpan(dispute, m_candidates), decision.empty() ? disputeText(dispute.topic) : decision,
                decision.empty()};
    }

    QString wordsFor(Verdict verdict, const Item& item) const override {
        return verdict == Verdict::Keep && item.open ? tr("as the trace has it") : QString();
    }
    Change judge(Index row, Verdict /*verdict*/, const std::string& /*label*/) const override {
        return decide(m_document.active().layer(), m_all[row].dispute, nullptr, m_document.signal());
    }

    QString summary() const override {
        const Layer& layer = m_document.active().layer();
        if (layer.candidates.empty())
            return tr("To make one layer of several, bring the other reviews in (File), then choose Review > "
                      "Adjudicate.");
        return tr("%1 open, %2 decided.")
            .arg(qt(counted(std::ssize(layer.disputes), "dispute")))
            .arg(layer.decisions.size());
    }

private:
    const Document& m_document;
    struct Row {
        Dispute dispute;
        std::string decision; ///< in words; empty while the dispute is open
    };
    std::vector<Row> m_all;
    std::vector<Layer> m_candidates;
};

} // namespace

std::unique_ptr<ReviewTask> doubtTask(const Document& document, DoubtModel& doubts) {
    return std::make_unique<Doubts>(document, doubts);
}

std::unique_ptr<ReviewTask> spotCheckTask(const Document& document, const SpotCheckModel& model) {
    return std::make_unique<Spots>(document, model);
}

std::unique_ptr<ReviewTask> disputeTask(const Document& document) {
    return std::make_unique<Disputes>(document);
}

const Dispute* disputeAt(const ReviewTask& task, Index row) {
    return dynamic_cast<const Disputes&>(task).openAt(row);
}

std::vector<Layer> candidatesOf(const Document& document) {
    std::vector<Layer> layers;
    for (const Candidate& candidate : document.active().layer().candidates)
        if (const LayerEntry* entry = document.find(candidate.layer); entry && entry->ready())
            layers.push_back(entry->layer());
    return layers;
}

} // namespace plethora
