#include "app/base/application.h"
#include "tests/support/support.h"

#include <QApplication>

int main(int argc, char** argv) {
    testing::InitGoogleMock(&argc, argv);
    // The user's own settings and data folder stay out of reach.
    const plethora::test::Scratch home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        std::filesystem::create_directory(home / variable);
        std::filesystem::permissions(home / variable, std::filesystem::perms::owner_all);
        qputenv(variable, (home / variable).c_str());
    }
    const plethora::Application application(plethora::Application::Screen::None);
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    return RUN_ALL_TESTS();
}
