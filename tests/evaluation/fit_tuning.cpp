// Prints core/detect/ours/tracker_fitted.cpp or contour_fitted.cpp.

#include "core/text/text.h"
#include "tests/evaluation/contour_fit.h"
#include "tests/evaluation/tracker_fit.h"

#include <iostream>

namespace plethora::evaluation {
namespace {

template <class Tuning>
void printFitted(const std::string& type, const std::string& header, const Tuning& tuning,
                 const std::vector<TunedNumber<Tuning>>& numbers) {
    std::cout << "// Written by scripts/fit_tuning.sh. docs/accuracy.md names and credits the data.\n\n"
              << "#include \"core/detect/ours/" << header << "\"\n\nnamespace plethora {\n\n"
              << "const " << type << "& fitted" << type << "() {\n    static constexpr " << type << " tuning{\n";
    for (const TunedNumber<Tuning>& number : numbers)
        std::cout << "        ." << number.name << " = " << numberText(tuning.*number.field) << ",\n";
    std::cout << "    };\n    return tuning;\n}\n\n} // namespace plethora\n";
}

} // namespace
} // namespace plethora::evaluation

int main(int argc, char** argv) {
    using namespace plethora::evaluation;
    const std::string_view part = argc == 3 ? argv[1] : "";
    if (part != "tracker" && part != "contour") {
        std::cerr << "usage: fit_tuning tracker|contour FOLDER, where FOLDER holds data/\n";
        return 2;
    }
    try {
        if (part == "tracker") {
            const std::vector<TrackerCase> cases = loadTrackerCases(argv[2]);
            printFitted("TrackerTuning", "tracker_tuning.h", TrackerFitter(cases).fit(), trackerNumbers());
        } else {
            printFitted("ContourTuning", "contour_tuning.h", ContourFitter(loadPpgBp(argv[2])).fit(),
                        contourNumbers());
        }
    } catch (const std::exception& error) {
        std::cerr << "fit_tuning: " << error.what() << '\n';
        return 1;
    }
}
