#pragma once

#include "core/demo/synthetic.h"

#include <gmock/gmock.h>

#include <filesystem>

namespace plethora {

void PrintTo(const Span& span, std::ostream* out);
void PrintTo(const Point& point, std::ostream* out);
void PrintTo(const Beat& beat, std::ostream* out);

namespace test {

using Path = std::filesystem::path;

/// A new folder that is removed with the object.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    Path operator/(const std::string& name) const { return m_path / name; }
    const Path& path() const { return m_path; }
    Path write(const std::string& name, std::string_view content) const;

private:
    Path m_path;
};

std::string contentOf(const Path& path);
void setReadOnly(const Path& path, bool readOnly);
/// Runs something while no file can grow past this size.
void withFullDisk(std::size_t bytes, const std::function<void()>& work);
Path fixture(const std::string& name);
/// A file of the public data sets, which lie beside the checkout where they are present at all.
Path shared(const std::string& name);

Channel channelOf(std::vector<double> samples, double rateHz);
/// From positions in the order of the kinds; -1 is unmarked.
Beat beatAt(Index onset, Index peak, Index notch = -1, Index diastolic = -1, Origin origin = Origin::Algorithm);
Layer layerOfPeaks(const std::vector<Index>& peaks, std::string name = "peaks");
/// A recording as CSV text, with a time column.
std::string asCsv(const Recording& recording);

} // namespace test
} // namespace plethora

#define REQUIRE_SHARED(name)                                                                                       \
    if (!std::filesystem::exists(plethora::test::shared(name)))                                                    \
    GTEST_SKIP() << "../shared/" << (name) << " is absent"
