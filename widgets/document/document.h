#pragma once

#include "core/detect/algorithm.h"
#include "core/detect/risk/set_aside.h"
#include "core/edits/point_edits.h"
#include "core/queue/doubt.h"
#include "core/recording/recording.h"
#include "core/review/review.h"

#include <QObject>

#include <variant>

namespace plethora {

enum class LayerStatus : std::uint8_t { Ready, Waiting, Running, Cancelled, Failed };

/// Where a layer is drawn, besides as the active one.
struct Shown {
    bool inLane = true;
    bool overlaid = false;
    bool inRate = false;
};

/// A layer with what the window keeps about it. One that is not ready may hold a first result for the view.
struct LayerEntry {
    /// Where the layer lies: in the review, by its index, or here.
    const Review* review = nullptr;
    std::size_t indexInReview = 0;
    Layer outsideReview;
    std::shared_ptr<const Algorithm> algorithm; ///< that makes it, if any
    LayerStatus status = LayerStatus::Ready;
    std::string error; ///< why it failed
    int colour = 0;
    Shown shown;

    const Layer& layer() const { return review ? review->layers()[indexInReview] : outsideReview; }
    bool ready() const { return status == LayerStatus::Ready; }
    bool givesBeats() const { return !algorithm || algorithm->gives("peak"); }
    bool readsEcg() const { return algorithm && algorithm->input == Input::Ecg; }
};

/// Nothing, or a point or an artifact of the active layer, or a span of time.
using Selection = std::variant<std::monostate, PointRef, Artifact, Span>;

/// What the rater is asked to judge: the trace frames it, and shows what the fix would do.
struct Highlight {
    Span span;
    std::string text;
    std::string keys;
    Fix fix;

    friend bool operator==(const Highlight&, const Highlight&) = default;
};

/// One open recording as the window holds it: its layers, its review, and what is selected. All changes go
/// through here, on the window's thread. Pointers to entries last until the next listChanged().
class Document : public QObject {
    Q_OBJECT

public:
    Document(std::shared_ptr<const OpenRecording> recording, const std::vector<Layer>& fixedLayers, Review review,
             std::string rater, bool blind = false);

    const std::shared_ptr<const OpenRecording>& recording() const { return m_recording; }
    const Channel& signal() const { return m_recording->signal(); }
    const Review& review() const { return m_review; }

    /// Raters' layers first, then files', then algorithms'. In blind mode there is only the rater's own, so nothing
    /// that is drawn or computed can come from another.
    const std::vector<LayerEntry>& entries() const { return m_entries; }
    /// Copies, for a worker.
    std::vector<Layer> readyLayers() const;
    const LayerEntry* find(std::string_view name) const;
    const LayerEntry* findEvenHidden(std::string_view name) const;
    bool isBlind() const { return m_blind; }
    /// Goes into the log of the own layer.
    void setBlind(bool blind);

    /// Takes over the layers of another review, but for those that are here already. Returns their names here.
    std::vector<std::string> bringIn(const Review& other, const std::vector<Layer>& layers,
                                     const std::string& file);
    /// A layer of the review. Throws EditRefused.
    void removeLayer(const std::string& name);
    void restoreLayer(const std::string& name);
    /// Of any layer, also a hidden one.
    void setColour(const std::string& name, int colour);
    void addAlgorithm(const std::string& name, const Algorithm& algorithm);
    void removeAlgorithm(const std::string& name);
    /// Replaces the algorithm's layer of this name.
    void putResult(Layer layer, LayerStatus status, std::string error = {});
    void setShown(const std::string& name, Shown shown);
    /// Adds the usual lanes and rates of the algorithms, or takes all of theirs away but the lane of `quality`.
    void showMethods(bool on);
    /// The artifacts that `quality` proposes and the active layer has not decided on. None unless that is an own
    /// one.
    const std::vector<Artifact>& proposals() const { return m_proposals; }

    /// From 0 to 1: how much of the doubtful time they take in.
    double strictness() const { return m_strictness; }
    void setStrictness(double strictness);
    /// What `quality` proposes at that strictness, decided or not.
    std::vector<Artifact> artifactsAtStrictness() const;

    /// The points that the rater certifies.
    PointScope points() const { return m_points; }
    void setPoints(PointScope points);

    /// The layer that is drawn on the trace, edited and exported. Empty before there is any layer.
    const LayerEntry& active() const;
    void setActive(const std::string& name);

    const std::string& rater() const { return m_rater; }
    void setRater(const std::string& rater);
    /// While another window has the review, no layer is an own one, and nothing goes into the log.
    bool isReadOnly() const { return m_readOnly; }
    void setReadOnly(bool readOnly);
    bool isOwn(const Layer& layer) const;
    /// The own layer that was edited last, or null.
    const Layer* ownLayer() const;
    /// Starts an own layer, empty or from the layer named, and makes it active.
    void startLayer(const std::string& original);
    /// Starts one with what `first` adds, named after the rater unless a name is given.
    void startLayer(const std::string& name, const Source& startedFrom, Change first);

    /// These act on the active layer, which must be an own one. `then` is selected afterwards.
    void edit(Change change, const std::function<Selection(const Layer&)>& then = {});
    /// Takes back one entry of an own layer. Throws EditRefused.
    void revert(Index entry);
    void undo();
    void redo();

    /// Shows the active layer as a change would leave it, until endPreview() or the next edit.
    void preview(const Change& change);
    void endPreview();
    const Layer& displayedLayer() const { return m_preview ? *m_preview : active().layer(); }
    const Selection& displayedSelection() const {
        return m_preview && selected<Artifact>() ? m_previewSelection : m_selection;
    }

    const Selection& selection() const { return m_selection; }
    template <typename Kind>
    const Kind* selected() const {
        return std::get_if<Kind>(&m_selection);
    }
    /// The samples that the selection covers; a point with no place counts as its beat's anchor.
    Span selectionExtent() const;
    void select(Selection selection);

    const std::optional<Highlight>& highlight() const { return m_highlight; }
    void setHighlight(std::optional<Highlight> highlight);

signals:
    void listChanged();
    /// Its beats, artifacts, rate or status.
    void layerChanged(const std::string& name);
    /// Also when the active layer becomes, or stops being, an own one.
    void activeChanged();
    void raterChanged(const std::string& rater);
    void selectionChanged();
    /// Anything that is drawn.
    void appearanceChanged();
    void previewEnded();
    void logGrew();
    /// The active layer was edited here.
    void edited(plethora::Span extent);
    void blindChanged(bool blind);
    void highlightChanged();
    void pointsChanged();
    void strictnessChanged();

private:
    LayerEntry& entryFor(const Layer& layer);
    void afterEdit(const std::function<Selection(const Layer&)>& then);
    std::string freeName(const std::string& wanted) const;
    void afterStart();
    void logBlindness();
    /// Moves entries into hiding or out of it, as the mode has it.
    void sortOutHidden();
    void dropLayerSelection();
    void updateProposals();
    /// Takes up the points and the strictness with which the active layer was reviewed so far.
    void resumeReview();

    std::shared_ptr<const OpenRecording> m_recording;
    Review m_review;
    std::string m_rater;
    std::vector<LayerEntry> m_entries;
    std::vector<LayerEntry> m_hidden;
    bool m_blind = false;
    bool m_readOnly = false;
    std::optional<Highlight> m_highlight;
    int m_nextColour = 1;
    std::string m_active;
    std::string m_resumed;
    std::vector<Artifact> m_proposals;
    double m_strictness = defaultStrictness;
    PointScope m_points = PointScope::Peaks;
    Selection m_selection;
    std::optional<Layer> m_preview;
    Selection m_previewSelection;
};

} // namespace plethora
