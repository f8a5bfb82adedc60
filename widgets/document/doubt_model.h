#pragma once

#include "widgets/document/background_job.h"
#include "widgets/document/document.h"

namespace plethora {

/// The doubt queue of the active layer. Once the user has started on it, an item keeps its row: one that is dealt
/// with stays, closed, and a new one goes to the end.
class DoubtModel : public QObject {
    Q_OBJECT

public:
    struct Item {
        Doubt doubt;
        bool open = true;
    };

    explicit DoubtModel(const Document& document);

    const std::vector<Item>& items() const { return m_items; }
    Index openCount() const { return std::ranges::count(m_items, true, &Item::open); }
    /// The open doubts, worst first.
    std::vector<Doubt> openDoubts() const;
    /// What the layer is held against; null until that is worked out.
    const std::shared_ptr<const Evidence>& evidence() const { return m_evidence; }
    /// Of the whole layer.
    const std::vector<ErrorRisk>& risks() const { return m_risks; }
    /// With a reason, the queue has only the doubts of that reason.
    std::optional<ReasonKind> filter() const { return m_filter; }
    void setFilter(std::optional<ReasonKind> reason);
    void holdOrder() { m_held = true; }
    /// Drops the closed items, and puts the worst first again.
    void sortAgain();
    /// Whether the layer, or a detector that it is held against, is still to come.
    bool waiting() const { return m_waiting || m_job.running(); }
    /// Why there is no queue, if its making failed.
    const QString& error() const { return m_error; }
    /// Whether the items are of the active layer, though perhaps an edit behind.
    bool hasQueue() const { return m_hasQueue; }
    bool busy() const { return m_job.running(); }

signals:
    /// The rows mean other items now.
    void restarted();
    void changed();
    /// The work failed; a sentence for the user.
    void failed(const QString& message);

private:
    void restart();
    void startAnew();
    void recompute();
    void fail(const std::exception& error);
    void update(Span edited);
    void merge(std::vector<Doubt> found, Span span);

    const Document& m_document;
    std::pair<std::string, bool> m_subject; ///< the layer, and whether in blind mode
    std::shared_ptr<const Evidence> m_evidence;
    std::optional<ReasonKind> m_filter;
    std::vector<Item> m_items;
    std::vector<ErrorRisk> m_risks;
    QString m_error;
    bool m_hasQueue = false;
    bool m_held = false;
    bool m_waiting = true;
    Span m_editedMeanwhile;
    BackgroundJob m_job;
};

} // namespace plethora
