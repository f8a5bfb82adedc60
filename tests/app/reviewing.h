#pragma once

#include "tests/app/window_driver.h"
#include "widgets/base/qt_text.h"

#include <QPushButton>
#include <QTableView>

namespace plethora::test {

/// The window, with the steps that tests of a review share.
class Reviewing : public WindowTest {
public:
    Index peak(Index beat) const { return truePosition(beat, PointKind::Peak); }
    bool hasPeak(Index beat) const {
        return !layer().beats.indicesIn(Span{peak(beat), peak(beat)}.widened(5)).empty();
    }
    Span spot() const { return document().highlight().value().span; }

    void bringIn(const Path& path) const {
        press("Ctrl+I");
        answer(qt(path.string()));
    }
    /// Opens the recording, with an own layer that starts from a detector's list of peaks.
    void startFrom(const std::vector<Index>& peaks) {
        std::string text = "peak\n";
        for (const Index position : peaks)
            text += std::to_string(position) + "\n";
        open(file);
        bringIn(scratch.write("detector.csv", text));
        waitUntil([&] { return shown<QPushButton>("bring in")->isEnabled(); });
        press("Return");
        settle();
        document().setActive("detector.csv");
        press("M");
        answer("rater one");
    }
    void deleteBeat(Index beat) const {
        bench().navigator().showPlace(layer().beats[layer().beats.lowerBound(peak(beat) - 5)].anchor());
        press("Del");
    }
    /// A rater's review of a copy of the recording, as on another machine.
    Path reviewBy(const QString& rater, const std::function<void()>& edit) {
        const Path copy = scratch.write(rater.toStdString() + ".csv", contentOf(file));
        open(copy);
        document().setRater("");
        document().setActive("extrema");
        press("M");
        answer(rater);
        edit();
        settle();
        return copy.string() + ".plethora";
    }
    void clickCell(const char* table, int row, int column) const {
        const auto* view = shown<QTableView>(table);
        click(view->viewport()->mapTo(window.get(), view->visualRect(view->model()->index(row, column)).center()));
        settle();
    }
    std::string cell(const char* table, int row, int column) const {
        return shown<QTableView>(table)->model()->index(row, column).data().toString().toStdString();
    }
};

} // namespace plethora::test
