// Prints the picture of docs/accuracy.md as SVG: the reliability curves, and the errors against the time kept.

#include "core/detect/risk/set_aside.h"
#include "core/text/text.h"
#include "tests/evaluation/risk_figures.h"

#include <iostream>

namespace {

using namespace plethora;
using namespace plethora::evaluation;

constexpr double plotWidth = 320;
constexpr double plotHeight = 260;
constexpr double plotTop = 20;

using Points = std::vector<std::pair<double, double>>;

struct Axis {
    std::string title;
    std::vector<double> ticks; ///< the first and last are its ends
    bool isLogarithmic = false;

    double shareAt(double value) const {
        const auto scaled = [this](double x) { return isLogarithmic ? std::log(x) : x; };
        value = std::clamp(value, ticks.front(), ticks.back());
        return (scaled(value) - scaled(ticks.front())) / (scaled(ticks.back()) - scaled(ticks.front()));
    }
};

void putText(double x, double y, const std::string& words, const std::string& attributes) {
    std::cout << "<text transform='translate(" << x << ' ' << y << ")' " << attributes << '>' << words
              << "</text>\n";
}

class Plot {
public:
    Plot(double left, Axis x, Axis y) : m_left(left), m_x(std::move(x)), m_y(std::move(y)) {
        for (const double tick : m_x.ticks) {
            line({{tick, m_y.ticks.front()}, {tick, m_y.ticks.back()}}, "#ddd");
            putText(xAt(tick), plotTop + plotHeight + 16, numberText(tick), "text-anchor='middle'");
        }
        for (const double tick : m_y.ticks) {
            line({{m_x.ticks.front(), tick}, {m_x.ticks.back(), tick}}, "#ddd");
            putText(left - 6, yAt(tick) + 4, numberText(tick), "text-anchor='end'");
        }
        putText(left + plotWidth / 2, plotTop + plotHeight + 36, m_x.title, "text-anchor='middle'");
        putText(left - 30, plotTop - 8, m_y.title, "");
    }

    void line(const Points& points, const std::string& colour, double width = 1) const {
        std::cout << "<polyline fill='none' stroke='" << colour << "' stroke-width='" << width << "' points='";
        for (const auto& [x, y] : points)
            std::cout << fixedText(xAt(x), 1) << ',' << fixedText(yAt(y), 1) << ' ';
        std::cout << "'/>\n";
    }

    void curve(const Points& points, const std::string& name, const std::string& colour) {
        line(points, colour, 2);
        putText(m_left + 8, plotTop + 16 * ++m_curves, name, "fill='" + colour + "'");
    }

private:
    double xAt(double value) const { return m_left + plotWidth * m_x.shareAt(value); }
    double yAt(double value) const { return plotTop + plotHeight * (1 - m_y.shareAt(value)); }

    double m_left;
    Axis m_x;
    Axis m_y;
    int m_curves = 0;
};

Points inPercent(const std::vector<ReliabilityBin>& bins) {
    Points points;
    for (const ReliabilityBin& bin : bins)
        if (const auto count = static_cast<double>(bin.count); count > 0)
            points.emplace_back(100 * bin.expectedErrors / count, 100 * static_cast<double>(bin.errors) / count);
    return points;
}

void drawCurves(const std::vector<Assessed>& recordings) {
    std::cout << "<svg xmlns='http://www.w3.org/2000/svg' width='800' height='330' font-family='sans-serif' "
                 "font-size='12'>\n<rect width='800' height='330' fill='white'/>\n";
    const std::vector<double> percents{0.01, 0.1, 1, 10, 100};
    Plot reliability(50, {"Expected to be errors, %", percents, true}, {"Errors, %", percents, true});
    reliability.line({{percents.front(), percents.front()}, {percents.back(), percents.back()}}, "#888");
    const ReliabilityCurves curves = reliabilityOf(recordings);
    reliability.curve(inPercent(curves.beats), "beats that are false", "#0072b2");
    reliability.curve(inPercent(curves.possibleBeats), "possible beats that are missed", "#d55e00");

    Points real;
    Points expected;
    for (int twentieths = 0; twentieths <= 18; ++twentieths) {
        const KeptTime kept = keptTime(recordings, twentieths / 20.0);
        real.emplace_back(100 * kept.share(), kept.perThousand(static_cast<double>(kept.errors)));
        expected.emplace_back(100 * kept.share(), kept.perThousand(kept.expectedErrors));
    }
    Plot trade(450, {"Time kept, %", {50, 60, 70, 80, 90, 100}},
               {"Errors in 1,000 kept beats", {0, 10, 20, 30, 40, 50, 60}});
    trade.curve(real, "real", "#0072b2");
    trade.curve(expected, "expected", "#d55e00");
    std::cout << "</svg>\n";
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: draw_curves FOLDER, where FOLDER holds data/\n";
        return 2;
    }
    try {
        drawCurves(assessSets(argv[1], intensiveCareSets));
    } catch (const std::exception& error) {
        std::cerr << "draw_curves: " << error.what() << '\n';
        return 1;
    }
}
