#pragma once

#include "widgets/document/doubt_model.h"
#include "widgets/tools/editor.h"

namespace plethora {

/// A list of places that a rater judges one after another. A verdict is one edit, and so one undo step.
class Errand {
public:
    /// The keys that give a verdict. What each means is the errand's to say.
    enum class Verdict : std::uint8_t { Keep, Fix, Reject, Artifact };
    struct Stop {
        Span span;
        std::string text;
        bool open = true;
        Fix fix;
    };

    virtual ~Errand() = default;
    virtual Index size() const = 0;
    virtual Stop at(Index row) const = 0;
    /// The words for a verdict on a stop; empty where it has no such verdict.
    virtual QString wordsFor(Verdict verdict, const Stop& stop) const = 0;
    /// `label` is for an artifact. Throws EditRefused.
    virtual Change judge(Index row, Verdict verdict, const std::string& label) const = 0;
    /// How far it has come, or what to do where there is no stop.
    virtual QString summary() const = 0;
    /// The rater is shown this stop.
    virtual void arrive(Index /*row*/) {}
    /// Before the list is read again after an edit.
    virtual void refresh() {}
};

/// Leads the rater through an errand: the doubt queue, the spot check, or the disputes of an adjudication.
class Walk : public QObject {
    Q_OBJECT

public:
    enum class Mode : std::uint8_t { Doubts, SpotCheck, Disputes };

    Walk(Document& document, Viewport& viewport, Editor& editor, DoubtModel& doubts);
    ~Walk() override;

    const Viewport& viewport() const { return m_viewport; }
    Mode mode() const { return m_mode; }
    void setMode(Mode mode);
    const Errand& errand() const { return *m_errands.at(static_cast<std::size_t>(m_mode)); }
    /// It counts only until the first verdict of the spot check.
    unsigned seed() const;
    void setSeed(unsigned seed);

    /// The row that was shown last, or -1.
    Index row() const { return m_row; }
    /// Whether that is in view, and so takes verdicts.
    bool isAtStop() const;
    void goTo(Index row);
    /// To the next open stop, and round from the other end.
    void step(int direction);
    void leave();

    /// These move on to the next stop. They return false where the key means nothing here.
    bool judge(Errand::Verdict verdict);
    bool takeCandidate(std::size_t number);
    /// The dispute that is shown, or null.
    const Interval* dispute() const;

signals:
    void changed();
    void message(const QString& text);

private:
    Errand& current() { return *m_errands.at(static_cast<std::size_t>(m_mode)); }
    void commit(const std::function<Change()>& change);
    void refresh();

    Document& m_document;
    Viewport& m_viewport;
    Editor& m_editor;
    unsigned m_seed = 1;
    std::array<std::unique_ptr<Errand>, 3> m_errands;
    Mode m_mode = Mode::Doubts;
    std::string m_layer;
    Index m_row = -1;
    bool m_left = true;
};

/// The key for a verdict, as the hints name it.
QString keyFor(Errand::Verdict verdict);
inline constexpr std::array verdicts{Errand::Verdict::Keep, Errand::Verdict::Fix, Errand::Verdict::Reject,
                                     Errand::Verdict::Artifact};

} // namespace plethora
