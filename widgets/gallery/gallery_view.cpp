#include "widgets/gallery/gallery_view.h"

#include "core/review/wording.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"

#include <QKeyEvent>
#include <QPainter>

namespace plethora {

namespace {

constexpr int fewestColumns = 4;
constexpr int fewestRows = 6;
/// On a larger screen there are more tiles, of at least this size.
constexpr QSize usualTile(270, 100);
constexpr int tileGap = 3;

QString legendOf(const GalleryPage& page, bool hasHeartbeats) {
    const QString ticks = hasHeartbeats ? QObject::tr(" Ticks are heartbeats.") : "";
    switch (page.kind) {
    case PageKind::Borderline:
        return QObject::tr("Keep a stretch if its beats can be labelled. Its doubts then come with the others.") +
               ticks;
    case PageKind::SpotCheck:
        return (page.points == PointScope::All
                    ? QObject::tr("Is every point on blue right? If not, mend it or mark "
                                  "the tile wrong. Yellow is set aside.")
                    : QObject::tr("Is every peak on blue right? If not, mend it or mark "
                                  "the tile wrong. Yellow is set aside.")) +
               ticks;
    case PageKind::Disputes: {
        QStringList names;
        for (const Layer& candidate : page.candidates)
            names << QString("%1 %2").arg(names.size() + 1).arg(qt(candidate.name));
        if (hasHeartbeats)
            names.prepend(QObject::tr("heartbeats"));
        return QObject::tr("Rows of ticks, from below: %1. A bar is an artifact.").arg(names.join(", "));
    }
    default:
        return QObject::tr("A red ring will be added, and a red cross removed. A dotted ring is in doubt, and "
                           "stays as it is.") +
               ticks;
    }
}

} // namespace

GalleryView::GalleryView(GalleryController& gallery) : m_gallery(gallery) {
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Gallery"));
    connect(&gallery, &GalleryController::changed, this, [this] {
        if (m_gallery.isShown() && !std::ranges::equal(m_gallery.page().tiles, m_laidOut, {}, &Tile::view))
            layOut();
        update();
    });
}

QSize GalleryView::gridFor(QSize size) const {
    return {std::max(fewestColumns, size.width() / usualTile.width()),
            std::max(fewestRows, (size.height() - headingHeight()) / usualTile.height())};
}

void GalleryView::fitPagesTo(QSize size) {
    m_gallery.setPageSize(Index{gridFor(size).width()} * gridFor(size).height());
}

bool GalleryView::hasFewTiles() const {
    return m_gallery.page().tiles.size() <= 6;
}

int GalleryView::columns() const {
    return hasFewTiles() ? 2 : gridFor(size()).width();
}

void GalleryView::layOut() {
    const std::vector<Tile>& tiles = m_gallery.page().tiles;
    const int room = height() - headingHeight();
    const int usualRows = hasFewTiles() ? 3 : gridFor(size()).height();
    // A page that was made for a larger window keeps its tiles.
    const int rows = std::max(usualRows, (static_cast<int>(tiles.size()) + columns() - 1) / columns());
    const QSize cell(width() / columns(), room / rows);
    m_traces.clear();
    m_laidOut.clear();
    for (int i = 0; i < std::ssize(tiles); ++i) {
        const QPoint corner(i % columns() * cell.width() + tileGap / 2,
                            headingHeight() + i / columns() * cell.height());
        m_traces.push_back(traceOf(tiles[i], m_gallery.document().signal(),
                                   QRect(corner, cell - QSize(tileGap, tileGap)), fontMetrics().height(),
                                   m_gallery.page().candidates.size()));
        m_laidOut.push_back(tiles[i].view);
    }
}

void GalleryView::resizeEvent(QResizeEvent* /*event*/) {
    fitPagesTo(size());
    layOut();
}

QPointF GalleryView::pointOf(Index tile, Index position) const {
    const PlotMap& map = m_traces.at(tile).map;
    return {map.x(position), map.area.center().y()};
}

QString GalleryView::title() const {
    const GalleryPage& page = m_gallery.page();
    if (page.kind == PageKind::SpotCheck)
        return tr("Spot check");
    if (page.tiles.empty())
        return {};
    const std::optional<Dispute>& dispute = page.tiles.front().dispute;
    const QString what = page.reason                         ? qt(reasonText(*page.reason))
                         : dispute                           ? qt(disputeText(dispute->topic))
                         : page.kind == PageKind::ShapeBeats ? tr("Beats of one shape")
                                                             : tr("Borderline stretches");
    return page.alike == 1 ? what : tr("%1: %2 like these").arg(what).arg(page.alike);
}

QString GalleryView::progress() const {
    if (m_gallery.page().tiles.empty())
        return {};
    const Index size = std::max<Index>(std::ssize(m_gallery.page().tiles),
                                       Index{gridFor(this->size()).height()} * gridFor(this->size()).width());
    const auto lastPage = [&](Index tilesLeft) {
        const Index later = std::max<Index>(0, tilesLeft - std::ssize(m_gallery.page().tiles));
        return m_gallery.pagesDone() + 1 + (later + size - 1) / size;
    };
    const Index likely = lastPage(m_gallery.tilesLeft());
    const Index fewest = lastPage(m_gallery.fewestTilesLeft());
    if (fewest < likely)
        return tr("page %1 of %2 if none is wrong, about %3 as expected")
            .arg(m_gallery.pagesDone() + 1)
            .arg(fewest)
            .arg(likely);
    return tr("page %1 of about %2  ·  %3")
        .arg(m_gallery.pagesDone() + 1)
        .arg(likely)
        .arg(timeForTiles(m_gallery.document(), m_gallery.tilesLeft()));
}

QString GalleryView::keys() const {
    const PageKind kind = m_gallery.page().kind;
    if (m_gallery.page().tiles.empty())
        return tr("Esc back to the trace  ·  Ctrl+Z back to the last page");
    const Tile& focused = m_gallery.page().tiles.at(m_gallery.focus());
    const QString flip = kind == PageKind::SpotCheck    ? tr("Space wrong")
                         : kind == PageKind::Borderline ? tr("Space keep")
                         : kind == PageKind::Disputes
                             ? tr("1 to %1 as that candidate").arg(m_gallery.page().candidates.size())
                         : focused.answer == Answer::Change          ? tr("Space refuse the change")
                         : focused.answer != Answer::Keep            ? tr("Space keep")
                         : focused.fix.kind() == FixKind::DeleteBeat ? tr("Space remove the beat")
                         : focused.fix.kind() == FixKind::PlacePeak  ? tr("Space add the beat")
                                                                     : tr("Space make the change");
    return tr("Return confirm page  ·  %1  ·  A set aside  ·  U cannot tell  ·  T on the trace  ·  click a wave: "
              "its beat  ·  Esc leave")
        .arg(flip);
}

void GalleryView::paintHeading(QPainter& painter) const {
    const QRect line(6, 3, width() - 12, fontMetrics().height() + 2);
    painter.setPen(palette().color(QPalette::WindowText));
    painter.drawText(line, Qt::AlignRight, progress());
    if (!m_gallery.page().tiles.empty()) {

        painter.setPen(theme::ink(palette(), 0.65));
        painter.drawText(line.translated(0, line.height()), Qt::TextSingleLine,
                         fontMetrics().elidedText(legendOf(m_gallery.page(), !m_gallery.heartbeats().empty()),
                                                  Qt::ElideRight, line.width()));
    }
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(palette().color(QPalette::WindowText));
    const int room = line.width() - fontMetrics().horizontalAdvance(progress()) - 12;
    painter.drawText(line, Qt::AlignLeft, painter.fontMetrics().elidedText(title(), Qt::ElideRight, room));
    painter.setFont(font());
}

void GalleryView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::ink(palette(), 0.12));
    painter.fillRect(QRect(0, 0, width(), headingHeight() - 2), palette().color(QPalette::Window));
    paintHeading(painter);
    if (m_gallery.page().tiles.empty())
        painter.drawText(rect().adjusted(40, 0, -40, 0), Qt::AlignCenter | Qt::TextWordWrap, m_gallery.ending());
    for (Index i = 0; i < std::min(std::ssize(m_traces), std::ssize(m_gallery.page().tiles)); ++i)
        paintTile(painter, m_gallery, i, m_traces[i], palette());
}

void GalleryView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool isPlain = !event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    const std::map<int, int> moves{
        {Qt::Key_Left, -1}, {Qt::Key_Right, 1}, {Qt::Key_Up, -columns()}, {Qt::Key_Down, columns()}};
    if (!isPlain ||
        (event->text().isEmpty() && !moves.contains(key) && key != Qt::Key_Escape && key > Qt::Key_Enter))
        QWidget::keyPressEvent(event);
    else if (moves.contains(key))
        m_gallery.setFocus(m_gallery.focus() + moves.at(key));
    else if (key == Qt::Key_Comma || key == Qt::Key_Period)
        m_gallery.stepWave(key == Qt::Key_Comma ? -1 : 1);
    else if (event->isAutoRepeat()) // a key that is held confirms no page unseen
        event->accept();
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        m_gallery.confirm();
    else if (key == Qt::Key_Space)
        m_gallery.flip();
    else if (key == Qt::Key_A || key == Qt::Key_U)
        m_gallery.answer(key == Qt::Key_A ? Answer::SetAside : Answer::CannotTell);
    else if (key == Qt::Key_P)
        m_gallery.toggleWave();
    else if (key == Qt::Key_T)
        m_gallery.openOnTrace();
    else if (key >= Qt::Key_1 && key <= Qt::Key_6)
        m_gallery.followCandidate(static_cast<std::size_t>(key - Qt::Key_1));
    else if (key == Qt::Key_Escape)
        m_gallery.close();
    else
        emit m_gallery.message(tr("That key does nothing in the gallery. T opens the tile on the trace."));
}

bool GalleryView::focusNextPrevChild(bool isNext) {
    m_gallery.setFocus(m_gallery.focus() + (isNext ? 1 : -1));
    return true;
}

void GalleryView::mousePressEvent(QMouseEvent* event) {
    const auto trace = std::ranges::find_if(
        m_traces, [&](const TileTrace& each) { return each.frame.contains(event->position()); });
    if (trace == m_traces.end() || m_gallery.page().tiles.empty())
        return;
    const Index position = trace->map.sampleAt(event->position().x());
    const bool isOnWaves = trace->map.area.contains(event->position());
    m_gallery.setFocus(trace - m_traces.begin());
    if (event->button() == Qt::RightButton)
        m_gallery.flip();
    else if (event->button() == Qt::LeftButton && isOnWaves)
        m_gallery.toggleBeatAt(position);
}

} // namespace plethora
