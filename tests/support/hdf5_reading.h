#pragma once

#include "io/hdf5/hdf5.h"

/// Reads a reference set with the library alone, as a user's program would.
namespace plethora::test {

inline std::vector<double> numbersIn(const Path& file, const std::string& dataset) {
    return hdf5::readNumbers(hdf5::openForReading(file), dataset);
}

inline std::vector<std::string> textsIn(const Path& file, const std::string& dataset) {
    const H5::DataSet set = hdf5::openForReading(file).openDataSet(dataset);
    std::vector<char*> pointers(set.getSpace().getSimpleExtentNpoints());
    set.read(static_cast<void*>(pointers.data()), set.getStrType());
    std::vector<std::string> texts(pointers.begin(), pointers.end());
    H5::DataSet::vlenReclaim(static_cast<void*>(pointers.data()), set.getStrType(), set.getSpace());
    return texts;
}

/// Text as it is, and a number as std::to_string gives it.
inline std::string attributeIn(const Path& file, const std::string& object, const std::string& name) {
    const H5::H5File opened = hdf5::openForReading(file);
    const H5::Attribute attribute = object == "/" || opened.childObjType(object) == H5O_TYPE_GROUP
                                        ? opened.openGroup(object).openAttribute(name)
                                        : opened.openDataSet(object).openAttribute(name);
    std::string text;
    double number = 0;
    if (attribute.getTypeClass() == H5T_STRING)
        attribute.read(attribute.getStrType(), text);
    else
        attribute.read(H5::PredType::NATIVE_DOUBLE, &number);
    return attribute.getTypeClass() == H5T_STRING ? text : std::to_string(number);
}

} // namespace plethora::test
