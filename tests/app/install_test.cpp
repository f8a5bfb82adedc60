#include "tests/app/program.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

TEST(Installation, TheProgramAndTheLibrarysExampleWorkOutsideTheCheckout) {
    if (!std::string_view(PLETHORA_SANITIZE).empty())
        GTEST_SKIP() << "a sanitized library does not link into a plain program";
    const Scratch scratch;
    const QString prefix = scratch.path().c_str();
    for (const QStringList& step : {QStringList{"--install", PLETHORA_BUILD_DIR, "--prefix", prefix},
                                    {"-S", prefix + "/share/plethora/example", "-B", prefix + "/example", "-G",
                                     PLETHORA_GENERATOR, "-DCMAKE_PREFIX_PATH=" + prefix},
                                    {"--build", prefix + "/example"}}) {
        const Result result = launch(step, PLETHORA_CMAKE);
        ASSERT_EQ(result.status, 0) << result.out << result.err;
    }
    const Result run =
        launch({"-c", "cd '" + prefix + "' && bin/plethora samples --demo | example/own_detector 250"}, "sh");
    EXPECT_THAT(run.out, testing::ContainsRegex(
                             "highest-nearby, version 1\nagainst algorithm elgendi.*offset=0.03.*\nf1 0.9"));
}

} // namespace
} // namespace plethora::test
