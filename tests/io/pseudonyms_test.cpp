#include "io/reference/pseudonyms.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

std::string told(const std::vector<std::string>& raters, const std::string& text) {
    return Pseudonyms(numberedNames(raters, {}))(text);
}

TEST(Pseudonyms, FindANameInAnyScriptAndCase) {
    EXPECT_EQ(told({"Alice"}, "“Alice”—ALICE’s, not malice"), "“rater-1”—rater-1’s, not malice");
    EXPECT_EQ(told({"Zoë Müller"}, "ZOË, Zoe\u0308 MÜLLER, zoe_muller.csv"), "rater-1, rater-1, rater-1.csv");
    EXPECT_EQ(told({"王芳", "Alice"}, "请王芳和Alice看看"), "请rater-1和rater-2看看");
    EXPECT_EQ(told({"Ирина"}, "ИРИНА"), "rater-1");
    EXPECT_EQ(told({"A"}, "a beat, says A"), "a beat, says rater-1");
    EXPECT_EQ(told({"anna", "Anna"}, "Anna and anna"), "rater-2 and rater-1");
}

TEST(Pseudonyms, LeaveTheProgramsOwnWordsAlone) {
    const Pseudonyms rename(numberedNames({"peak", "Motion", "Mark", "Ecg"}, {}));
    Layer layer{"peak", {SourceKind::Rater, "peak"}, {}, {{{0, 1}, "motion"}}};
    layer.decisions = {{{5, 6}, {TopicKind::Position, PointKind::Peak}, "peak"}};
    EXPECT_THAT(rename(layer).decisions,
                testing::ElementsAre(Decision{{5, 6}, {TopicKind::Position, PointKind::Peak}, "rater-1"}));
    EXPECT_EQ(rename(layer).artifacts, layer.artifacts);
    EXPECT_EQ(rename.layerName("ecg"), "ecg");
    EXPECT_EQ(rename.layerName("/home/someone/labels/mark.csv"), "rater-3.csv");
    EXPECT_EQ(rename.sentence("Mark checked"), "Mark checked");
    EXPECT_EQ(rename.sentence("Decide peak: as Mark"), "Decide peak: as rater-3");
    EXPECT_EQ(rename.sentence("rater Mark, started from algorithm ecg, version 1"),
              "rater rater-3, started from algorithm ecg, version 1");
}

TEST(Pseudonyms, ANumberIsNotGivenTwice) {
    EXPECT_EQ(numberedNames({"a", "b"}, {{"b", "rater-1"}}).at("a"), "rater-2");
}

} // namespace
} // namespace plethora::test
