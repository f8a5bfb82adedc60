#pragma once

#include "core/stats/agreement.h"
#include "widgets/document/background_job.h"
#include "widgets/document/document.h"

namespace plethora {

/// Keeps, on a worker, the agreement of every layer with the reference and with the active layer.
class AgreementModel : public QObject {
    Q_OBJECT

public:
    explicit AgreementModel(Document& document);

    /// Until the user chooses, the reference is the supplied labels, or else a person's layer, or else the ECG's;
    /// it is empty where there is none of these. The test is the active layer, or else the first other one.
    std::string reference() const;
    std::string test() const;
    const CompareOptions& options() const { return m_options; }
    /// Those that apply against the reference: the preset for the ECG may be added.
    CompareOptions referenceOptions() const { return optionsFor(reference()); }
    /// Leaves the reference as it is.
    void setTest(const std::string& test);
    /// Makes it the test, and puts it on the trace unless the rater's own layer is there.
    void examine(const std::string& layer);
    void choose(std::string reference, std::string test);
    /// The reference and the test, as far as the user chose them; else empty.
    const std::pair<std::string, std::string>& chosen() const { return m_chosen; }
    void setOptions(const CompareOptions& options);

    /// The latest result, which may be an edit behind. Null where there is none, or a layer is not ready or not
    /// comparable.
    const Agreement* between(const std::string& reference, const std::string& test) const;
    const Agreement* chosenPair() const { return between(reference(), test()); }
    bool busy() const { return m_job.running(); }

signals:
    void changed();
    void chosenChanged();
    /// The work failed; a sentence for the user.
    void failed(const QString& message);

private:
    using Pair = std::pair<std::string, std::string>;

    void update();
    CompareOptions optionsFor(const std::string& reference) const;
    /// Marks the results that rest on a layer as old, but for those that can follow its latest edit at once.
    void follow(const std::string& layer);

    Document& m_document;
    Pair m_chosen;
    CompareOptions m_options{.coveredOnly = true};
    std::map<Pair, Agreement> m_results;
    std::map<Pair, bool> m_current; ///< whether each result still holds
    Layer m_active;                 ///< as it was before its latest edit
    std::optional<Span> m_edited;
    BackgroundJob m_job;
};

} // namespace plethora
