#pragma once

#include "core/signal/channel.h"
#include "io/hdf5/hdf5.h"

/// One-dimensional datasets, compressed and with checksums where they are long enough to gain from it.
namespace plethora::hdf5 {

H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<double>& values);
H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<Index>& values);
H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<std::uint8_t>& values);
H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<std::string>& values);
/// The first `length` samples.
H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const Channel& channel, Index length);

} // namespace plethora::hdf5
