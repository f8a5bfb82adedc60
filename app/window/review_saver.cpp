#include "app/window/review_saver.h"

#include "widgets/base/qt_text.h"
#include "widgets/dialogs/prompts.h"

#include <QDir>

namespace plethora {

ReviewSaver::ReviewSaver(ReviewStore store, Workbench& bench, NoticeBar& notices, bool keepsView)
    : m_store(std::move(store)), m_bench(bench), m_notices(notices),
      m_outcome{bench.document().review().log().size(), m_store.path(), m_store.displacement()},
      m_keepsView(keepsView) {
    m_retry.setSingleShot(true);
    m_retry.setInterval(3000);
    connect(&m_retry, &QTimer::timeout, this, &ReviewSaver::save);
    connect(&bench.document(), &Document::logGrew, this, &ReviewSaver::save);
    connect(&bench.document(), &Document::activeChanged, this, &ReviewSaver::show);
    show();
}

ReviewSaver::~ReviewSaver() {
    const Document& document = m_bench.document();
    if (!flush() || !m_keepsView || document.review().log().empty() || document.isReadOnly())
        return;
    noteView();
    if (m_store.hasUnsavedHeader())
        write(document.review().log());
}

void ReviewSaver::noteView() {
    const Viewport& view = m_bench.viewport();
    if (m_bench.document().ownLayer())
        m_store.setView(m_bench.document().rater(),
                        Span{0, std::llround(view.length())}.shifted(std::llround(view.begin())));
}

ReviewSaver::Outcome ReviewSaver::write(const Log& log) {
    try {
        m_store.save(log);
        return {log.size(), m_store.path(), m_store.displacement()};
    } catch (const std::exception& error) {
        return {0, m_store.path(), m_store.displacement(), error.what()};
    }
}

void ReviewSaver::save() {
    const Log& log = m_bench.document().review().log();
    // Edits that come during a write go together in the next one.
    if (!m_writing && m_outcome.entries < log.size()) {
        m_writing = true;
        noteView();
        m_writer.start([this, log] {
            return [this, outcome = write(log)] {
                m_writing = false;
                m_outcome = outcome;
                if (outcome.error.empty()) {
                    save();
                } else {
                    m_retry.start();
                    show();
                }
            };
        });
    }
    show();
}

bool ReviewSaver::flush() {
    m_writer.wait();
    const Log& log = m_bench.document().review().log();
    if (m_outcome.entries < log.size())
        m_outcome = write(log);
    show();
    return m_outcome.entries == log.size() || m_copied == log.size();
}

void ReviewSaver::show() {
    const std::size_t entries = m_bench.document().review().log().size();
    const bool failed = !m_outcome.error.empty();
    const SaveState state = m_bench.document().isReadOnly() ? SaveState::ReadOnly
                            : failed                        ? SaveState::Failed
                            : m_outcome.entries < entries   ? SaveState::Saving
                            : entries > 0                   ? SaveState::Saved
                                                            : SaveState::NoEdits;
    const QString path = qt(toText(m_outcome.path));
    m_bench.status().setSaveState(state, m_outcome.displacement.empty() ? "" : tr("in your data folder"), path);

    if (m_outcome.error == m_announced.error && m_outcome.displacement == m_announced.displacement)
        return;
    m_announced = m_outcome;
    if (failed)
        m_notices.post(
            {"review",
             tr("Your latest edits are not saved. %1 They are kept in this window, and saving is tried again.")
                 .arg(qt(m_outcome.error)),
             NoticeBar::Level::Error, tr("Save a copy elsewhere…"), [this] { saveCopy(); }});
    else if (!m_outcome.displacement.empty())
        m_notices.post(
            {"review",
             tr("Edits are saved in your data folder, since %1: %2").arg(qt(m_outcome.displacement), path)});
    else
        m_notices.withdraw("review");
}

void ReviewSaver::saveCopy() {
    const QString name = qt(m_bench.document().recording()->recording.name) + ".plethora";
    askFileToSave(&m_bench, tr("Save a copy of the review"), QDir::home().filePath(name),
                  tr("Review files (*.plethora)"), [this](const QString& path) {
                      m_writer.wait();
                      const Log& log = m_bench.document().review().log();
                      try {
                          m_store.saveCopy(toPath(path.toStdString()), log);
                          m_copied = log.size();
                          m_bench.status().say(
                              tr("Saved a copy as %1. It opens when it lies beside the recording, named after it.")
                                  .arg(path));
                      } catch (const FileError& error) {
                          m_notices.post({"export", qt(error.what()), NoticeBar::Level::Error});
                      }
                  });
}

} // namespace plethora
