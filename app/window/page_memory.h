#pragma once

#include "io/base/files.h"
#include "widgets/document/workers.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/tools/gallery_controller.h"

namespace plethora {

/// Keeps the answers on the gallery's unconfirmed pages through a quit or a crash. They are no part of the review
/// yet, and lie in the user's data folder.
class PageMemory : public QObject {
public:
    PageMemory(Document& document, GalleryController& gallery, NoticeBar& notices, const Path& dataFolder);

    /// Waits for the last write, and says whether it worked.
    bool flush();

private:
    void offerToGoOn(Document& document);
    void save();

    GalleryController& m_gallery;
    NoticeBar& m_notices;
    Path m_path;
    std::vector<KeptAnswer> m_saved;
    bool m_hasFailed = false;
    Workers m_writer{1};
};

} // namespace plethora
