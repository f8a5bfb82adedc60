#include "tests/support/support.h"

#include <QApplication>
#include <QThreadPool>

int main(int argc, char** argv) {
    testing::InitGoogleMock(&argc, argv);
    // The user's own settings and data folder stay out of reach.
    const plethora::test::Scratch home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        std::filesystem::create_directory(home / variable);
        std::filesystem::permissions(home / variable, std::filesystem::perms::owner_all);
        qputenv(variable, (home / variable).c_str());
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    const QApplication application(argc, argv);
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const int status = RUN_ALL_TESTS();
    QThreadPool::globalInstance()->waitForDone();
    return status;
}
