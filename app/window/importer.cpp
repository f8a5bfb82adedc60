#include "app/window/importer.h"

#include "app/window/label_dialog.h"
#include "core/text/text.h"
#include "io/reference/other_review.h"
#include "widgets/base/qt_text.h"
#include "widgets/dialogs/prompts.h"

#include <QFileInfo>

namespace plethora {

Importer::Importer(QString folder, Workbench& bench, NoticeBar& notices)
    : m_folder(std::move(folder)), m_bench(bench), m_notices(notices) {}

void Importer::browse() {
    if (!m_bench.editor().requireWritable())
        return;
    askFileToOpen(&m_bench, tr("Bring in a review, a reference set or labels"), m_folder,
                  tr("All files (*);;Reviews and reference sets (*.plethora *.h5)"), [this](const QString& file) {
                      m_folder = QFileInfo(file).path();
                      bringIn(toPath(file.toStdString()));
                  });
}

void Importer::bringIn(const Path& path) {
    m_notices.withdraw("import");
    m_job.start(
        [path, recording = m_bench.document().recording()](Progress&) { return readOtherReview(path, *recording); },
        [this, path](const std::optional<OtherReview>& other) {
            if (other) {
                take(*other, path, {});
                return;
            }
            auto* dialog = new LabelDialog(path, m_bench.document().recording(), &m_bench);
            connect(dialog, &QDialog::accepted, this,
                    [this, dialog, path] { take({{dialog->layer()}}, path, dialog->warnings()); });
            dialog->open();
        },
        [this](const std::exception& error) {
            m_notices.post({"import", qt(error.what()), NoticeBar::Level::Error});
        });
}

void Importer::take(const OtherReview& other, const Path& path, const std::vector<std::string>& warnings) {
    Document& document = m_bench.document();
    const std::string file = toText(path.filename());
    const std::vector<std::string> names = document.bringIn(other.review, other.layers, file);
    m_bench.status().say(names.empty() ? tr("%1 has no layer that is not here already.").arg(qt(file))
                         : document.isBlind()
                             ? tr("Brought in %1, hidden while you are blind.").arg(qt(joined(names)))
                             : tr("Brought in %1.").arg(qt(joined(names))));
    if (!names.empty() && !document.isBlind())
        m_bench.agreement().examine(names.front());
    if (!warnings.empty())
        m_notices.post({"import", qt(joined(warnings, " "))});
}

} // namespace plethora
