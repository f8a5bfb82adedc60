#include "app/window/page_memory.h"

#include "core/text/text.h"
#include "widgets/base/qt_text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace plethora {
namespace {

constexpr int pageFormatVersion = 1;

QJsonArray arrayOf(const std::vector<Index>& positions) {
    QJsonArray array;
    for (const Index position : positions)
        array.append(static_cast<qint64>(position));
    return array;
}

std::string textOf(const std::vector<KeptAnswer>& answers) {
    QJsonArray tiles;
    for (const KeptAnswer& kept : answers)
        tiles.append(QJsonObject{{"layer", qt(kept.layer)},
                                 {"page", nameOf(kept.kind)},
                                 {"question", qt(kept.question)},
                                 {"start", static_cast<qint64>(kept.span.begin)},
                                 {"end", static_cast<qint64>(kept.span.end)},
                                 {"beats", arrayOf(kept.beatsInView)},
                                 {"answer", nameOf(kept.answer)},
                                 {"candidate", static_cast<qint64>(kept.candidate)},
                                 {"removed", arrayOf(kept.removedBeats)},
                                 {"added", arrayOf(kept.addedBeats)},
                                 {"edited", kept.wasEdited}});
    return QJsonDocument(QJsonObject{{"format_version", pageFormatVersion}, {"tiles", tiles}})
        .toJson()
        .toStdString();
}

std::vector<KeptAnswer> readAnswers(const Path& path, Span whole) {
    const auto require = [&](bool holds) {
        if (!holds)
            throw FileError(path, "it is damaged, or of a newer Plethora");
    };
    const QJsonObject stored = QJsonDocument::fromJson(QByteArray::fromStdString(readBytes(path))).object();
    require(stored["format_version"].toInt() == pageFormatVersion);
    std::vector<KeptAnswer> answers;
    for (const auto& item : stored["tiles"].toArray()) {
        const QJsonObject tile = item.toObject();
        const auto text = [&](const char* key) { return tile[key].toString().toStdString(); };
        const auto positions = [&](const char* key) {
            std::vector<Index> values;
            for (const auto& value : tile[key].toArray())
                require(whole.contains(values.emplace_back(value.toInteger(-1))));
            return values;
        };
        const auto kind = fromName<PageKind>(text("page"));
        const auto answer = fromName<Answer>(text("answer"));
        require(kind && answer);
        answers.push_back({text("layer"),
                           kind.value_or(PageKind()),
                           text("question"),
                           {tile["start"].toInteger(), tile["end"].toInteger()},
                           positions("beats"),
                           answer.value_or(Answer()),
                           tile["candidate"].toInteger(),
                           positions("removed"),
                           positions("added"),
                           tile["edited"].toBool()});
    }
    return answers;
}

} // namespace

PageMemory::PageMemory(Document& document, GalleryController& gallery, NoticeBar& notices, const Path& dataFolder)
    : m_gallery(gallery), m_notices(notices),
      m_path(dataFolder / "pages" / (document.recording()->signalHash.substr(0, 32) + ".json")) {
    try {
        if (std::error_code error; std::filesystem::exists(m_path, error))
            m_saved = readAnswers(m_path, document.signal().whole());
    } catch (const FileError& error) {
        notices.post(
            {"page fault", tr("Your answers on an unconfirmed page are not used. %1").arg(qt(error.what()))});
    }
    gallery.setKeptAnswers(m_saved);
    offerToGoOn(document);
    connect(&gallery, &GalleryController::keptAnswersChanged, this, &PageMemory::save);
    connect(&gallery, &GalleryController::changed, this, [this] {
        if (m_gallery.isShown())
            m_notices.withdraw("page");
    });
}

void PageMemory::offerToGoOn(Document& document) {
    const auto last = std::find_if(m_saved.rbegin(), m_saved.rend(), [&](const KeptAnswer& kept) {
        return document.find(kept.layer) && document.isOwn(document.find(kept.layer)->layer());
    });
    if (last == m_saved.rend())
        return;
    m_notices.post({"page", tr("You left a page of the gallery unconfirmed. Your answers on it are kept."),
                    NoticeBar::Level::Note, tr("Go on with it"), [this, &document, kept = *last] {
                        document.setActive(kept.layer);
                        m_gallery.open(kept.kind);
                    }});
}

void PageMemory::save() {
    if (m_gallery.keptAnswers() == m_saved && !m_hasFailed)
        return;
    m_saved = m_gallery.keptAnswers();
    m_writer.start([this, path = m_path, text = m_saved.empty() ? "" : textOf(m_saved)]() -> Workers::Reply {
        QString fault;
        try {
            if (std::error_code ignored; text.empty()) {
                std::filesystem::remove(path, ignored);
            } else {
                makeFolder(path.parent_path());
                writeWholeFile(path, text);
            }
        } catch (const std::exception& error) {
            fault = qt(error.what());
        }
        return [this, fault] {
            m_hasFailed = !fault.isEmpty();
            if (m_hasFailed)
                m_notices.post(
                    {"page fault", tr("Your answers are not saved until you confirm the page. %1").arg(fault)});
            else
                m_notices.withdraw("page fault");
        };
    });
}

bool PageMemory::flush() {
    m_writer.wait();
    while (m_writer.replyOnce()) {
    }
    return !m_hasFailed;
}

} // namespace plethora
