#pragma once

#include "io/hdf5/hdf5.h"

/// Reads a reference set by its documented paths, as a user's program would.
namespace plethora::test {

inline std::vector<double> numbersIn(const Path& file, const std::string& dataset) {
    return hdf5::readNumbers(hdf5::openForReading(file), dataset);
}

inline std::vector<std::string> textsIn(const Path& file, const std::string& dataset) {
    return hdf5::readTexts(hdf5::openForReading(file), dataset);
}

/// Text as it is, and a number as std::to_string gives it.
inline std::string attributeIn(const Path& file, const std::string& object, const std::string& name) {
    const H5::H5File opened = hdf5::openForReading(file);
    const auto read = [&](const H5::H5Object& holder) {
        return holder.openAttribute(name).getTypeClass() == H5T_STRING
                   ? hdf5::textAttribute(holder, name)
                   : std::to_string(hdf5::numberAttribute(holder, name));
    };
    return object == "signal" ? read(opened.openDataSet(object)) : read(opened.openGroup(object));
}

} // namespace plethora::test
