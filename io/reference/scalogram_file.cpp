#include "io/reference/scalogram_file.h"

#include "io/hdf5/columns.h"

namespace plethora {

void writeScalogram(const Path& path, const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                    Columns columns, bool ofArchetype) {
    const LabelledModulus picture = labelledModulus(signal, gaps, settings, columns, ofArchetype);
    hdf5::writeFile(path, [&](const H5::Group& root) {
        hdf5::setAttribute(root, "format", "plethora-scalogram");
        hdf5::setAttribute(root, "format_version", Index{1});
        hdf5::setAttribute(root, "picture", ofArchetype ? "archetype" : "scalogram");
        hdf5::setAttribute(root, "channel", signal.name);
        hdf5::setAttribute(root, "omega", settings.omega);
        if (ofArchetype)
            hdf5::setAttribute(root, "weight", settings.weight);
        hdf5::writeColumn(root, "time_s", picture.timesS);
        hdf5::writeColumn(root, "frequency_hz", picture.frequenciesHz);
        const std::array<hsize_t, 2> size{picture.frequenciesHz.size(), picture.timesS.size()};
        root.createDataSet("modulus", H5::PredType::IEEE_F32LE, H5::DataSpace(2, size.data()))
            .write(picture.modulus.data(), H5::PredType::NATIVE_FLOAT);
    });
}

} // namespace plethora
