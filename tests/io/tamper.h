#pragma once

#include "io/hdf5/hdf5.h"

namespace plethora::test {

/// Changes one value of a dataset, as another program would.
inline void overwriteValue(const Path& file, const std::string& dataset, hsize_t index, double value) {
    const H5::DataSet column = H5::H5File(file.string(), H5F_ACC_RDWR).openDataSet(dataset);
    const H5::DataSpace target = column.getSpace();
    target.selectElements(H5S_SELECT_SET, 1, &index);
    column.write(&value, H5::PredType::NATIVE_DOUBLE, H5::DataSpace(), target);
}

} // namespace plethora::test
