#pragma once

#include "widgets/document/doubt_model.h"
#include "widgets/document/spot_check_model.h"
#include "widgets/tools/editor.h"

namespace plethora {

/// A list of places that a rater judges one after another. A verdict is one edit, and so one undo step.
class ReviewTask {
public:
    /// The keys that give a verdict. What each means is the task's to say.
    enum class Verdict : std::uint8_t { Keep, Fix, Reject, Artifact };
    struct Item {
        Span span;
        std::string text;
        bool open = true;
        Fix fix;
    };

    virtual ~ReviewTask() = default;
    virtual Index size() const = 0;
    virtual Item at(Index row) const = 0;
    /// The words for a verdict on an item; empty where it has no such verdict.
    virtual QString wordsFor(Verdict verdict, const Item& item) const = 0;
    /// `label` is for an artifact. Throws EditRefused.
    virtual Change judge(Index row, Verdict verdict, const std::string& label) const = 0;
    /// How far it has come, or what to do where there is no item.
    virtual QString summary() const = 0;
    /// The rater is shown this item.
    virtual void arrive(Index /*row*/) {}
    /// Before the list is read again after an edit.
    virtual void refresh() {}
};

/// Leads the rater through a task: the doubt queue, the spot check, or the disputes of an adjudication.
class ReviewController : public QObject {
    Q_OBJECT

public:
    enum class Mode : std::uint8_t { Doubts, SpotCheck, Disputes };

    ReviewController(Document& document, Viewport& viewport, Editor& editor, DoubtModel& doubts,
                     const SpotCheckModel& spots);
    ~ReviewController() override;

    const Viewport& viewport() const { return m_viewport; }
    Mode mode() const { return m_mode; }
    void setMode(Mode mode);
    const ReviewTask& task() const { return *m_tasks.at(static_cast<std::size_t>(m_mode)); }

    /// The row that was shown last, or -1.
    Index row() const { return m_row; }
    /// Whether that is in view, and so takes verdicts.
    bool isAtItem() const;
    /// Whether a row is shown at all.
    bool isAtRow() const { return m_row >= 0 && !m_left; }
    void goTo(Index row);
    /// To the next open item, and round from the other end.
    void step(int direction);
    void leave();
    /// Whether the last item was just judged, and the view has not moved since.
    bool isAtEnd() const { return m_endedAt == m_viewport.span(); }

    /// These move on to the next item. They return false where the key means nothing here.
    bool judge(ReviewTask::Verdict verdict);
    bool takeCandidate(std::size_t number);
    /// The dispute that is shown, or null.
    const Dispute* dispute() const;

signals:
    void changed();
    void message(const QString& text);

private:
    ReviewTask& current() { return *m_tasks.at(static_cast<std::size_t>(m_mode)); }
    void commit(const std::function<Change()>& change);
    void refresh();
    void followEdit();

    Document& m_document;
    Viewport& m_viewport;
    Editor& m_editor;

    std::array<std::unique_ptr<ReviewTask>, 3> m_tasks;
    Mode m_mode = Mode::Doubts;
    std::string m_layer;
    Index m_row = -1;
    bool m_left = true;
    std::optional<Span> m_endedAt;
    /// The item that each verdict was on, by its change in the log.
    std::map<const Change*, std::pair<Mode, Span>> m_verdicts;
};

/// The key for a verdict, as the hints name it.
QString keyFor(ReviewTask::Verdict verdict);
inline constexpr std::array verdicts{ReviewTask::Verdict::Keep, ReviewTask::Verdict::Fix,
                                     ReviewTask::Verdict::Reject, ReviewTask::Verdict::Artifact};

} // namespace plethora
