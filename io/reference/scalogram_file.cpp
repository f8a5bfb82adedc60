#include "io/reference/scalogram_file.h"

#include "io/hdf5/hdf5.h"

namespace plethora {

void writeScalogram(const Path& path, const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                    Columns columns, bool ofArchetype) {
    Progress unwatched;
    Scalogram picture = computeScalogram(signal, gaps, settings, columns,
                                         ofArchetype ? Pictures::Archetype : Pictures::Transform, unwatched);
    std::vector<float>& modulus = ofArchetype ? picture.archetype : picture.transform;
    std::vector<double> times;
    for (Index column = 0; column < columns.count; ++column) {
        const Index position = columns.first + column * columns.step;
        times.push_back(signal.seconds(position));
        for (int scale = gaps.contains(position) ? 0 : settings.scales; scale < settings.scales; ++scale)
            modulus[scale * columns.count + column] = std::numeric_limits<float>::quiet_NaN();
    }
    std::vector<double> frequencies;
    for (int scale = 0; scale < settings.scales; ++scale)
        frequencies.push_back(settings.frequencyHz(scale));

    hdf5::writeFile(path, [&](const H5::Group& root) {
        hdf5::setAttribute(root, "format", "plethora-scalogram");
        hdf5::setAttribute(root, "format_version", Index{1});
        hdf5::setAttribute(root, "picture", ofArchetype ? "archetype" : "scalogram");
        hdf5::setAttribute(root, "channel", signal.name);
        hdf5::setAttribute(root, "omega", settings.omega);
        if (ofArchetype)
            hdf5::setAttribute(root, "weight", settings.weight);
        hdf5::writeColumn(root, "time_s", times);
        hdf5::writeColumn(root, "frequency_hz", frequencies);
        const std::array<hsize_t, 2> size{frequencies.size(), times.size()};
        root.createDataSet("modulus", H5::PredType::IEEE_F32LE, H5::DataSpace(2, size.data()))
            .write(modulus.data(), H5::PredType::NATIVE_FLOAT);
    });
}

} // namespace plethora
