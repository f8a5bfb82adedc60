#include "tests/support/support.h"

#include "core/text/text.h"

#include <csignal>
#include <fstream>
#include <random>
#include <sys/resource.h>

namespace plethora {

void PrintTo(const Span& span, std::ostream* out) {
    *out << '[' << span.begin << ", " << span.end << ')';
}

void PrintTo(const Point& point, std::ostream* out) {
    *out << '(' << point.position() << ' ' << nameOf(point.state()) << ' ' << nameOf(point.origin()) << ')';
}

void PrintTo(const Beat& beat, std::ostream* out) {
    for (const Point& point : beat.points)
        PrintTo(point, out);
}

namespace test {

namespace fs = std::filesystem;

Scratch::Scratch()
    : m_path(fs::temp_directory_path() / ("plethora-test-" + std::to_string(std::random_device()()))) {
    fs::create_directories(m_path);
}

Scratch::~Scratch() {
    std::error_code error;
    fs::permissions(m_path, fs::perms::owner_write, fs::perm_options::add, error);
    fs::remove_all(m_path, error);
}

Path Scratch::write(const std::string& name, std::string_view content) const {
    std::ofstream(m_path / name, std::ios::binary) << content;
    return m_path / name;
}

std::string contentOf(const Path& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

void setReadOnly(const Path& path, bool readOnly) {
    if (readOnly)
        fs::permissions(path, fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write,
                        fs::perm_options::remove);
    else
        fs::permissions(path, fs::perms::owner_write, fs::perm_options::add);
}

void withFullDisk(std::size_t bytes, const std::function<void()>& work) {
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    const rlimit small{bytes, limit.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    work();
    setrlimit(RLIMIT_FSIZE, &limit);
}

Path fixture(const std::string& name) {
    return Path(PLETHORA_SOURCE_DIR) / "tests" / "fixtures" / name;
}

Path shared(const std::string& name) {
    return Path(PLETHORA_SOURCE_DIR).parent_path() / "shared" / name;
}

Channel channelOf(std::vector<double> samples, double rateHz) {
    return {"PPG", "", rateHz, inMemory(std::move(samples))};
}

Beat beatAt(Index onset, Index peak, Index notch, Index diastolic, Origin origin) {
    Beat beat;
    std::size_t kind = 0;
    for (const Index position : {onset, peak, notch, diastolic})
        beat.points.at(kind++) = position < 0 ? Point() : Point(position, PointState::Observed, origin);
    return beat;
}

Layer layerOfPeaks(const std::vector<Index>& peaks, std::string name) {
    std::vector<Beat> beats;
    for (const Index peak : peaks)
        beats.push_back(beatAt(-1, peak));
    return {std::move(name), {}, BeatList(beats)};
}

std::string asCsv(const Recording& recording) {
    std::string text = "time";
    for (const Channel& channel : recording.channels)
        text += "," + channel.name;
    const Channel& first = recording.channels.front();
    for (Index i = 0; i < first.length(); ++i) {
        text += "\n" + fixedText(first.seconds(i), 6);
        for (const Channel& channel : recording.channels)
            text += "," + fixedText(channel.at(i), 9);
    }
    return text + "\n";
}

} // namespace test
} // namespace plethora
