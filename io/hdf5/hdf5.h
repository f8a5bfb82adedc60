#pragma once

#include "core/signal/span.h"
#include "io/base/files.h"

#include <H5Cpp.h>

#include <set>
#include <span>

/// A thin layer over the HDF5 C++ library. Everything here is called within withLibrary().
namespace plethora::hdf5 {

constexpr const char* damagedCause = "it is a MAT 7.3 or HDF5 file that is cut short or damaged";

/// Runs `work` under the one lock that the library needs, and turns its exceptions into a FileError with
/// `cause`. No HDF5 object may outlive `work`.
void withLibrary(const Path& path, const std::string& cause, const std::function<void()>& work);

/// Whether a file that starts with `head` is HDF5, or a MAT 7.3 file. Needs no lock.
bool hasSignature(std::string_view head);
/// Whether the signature comes after a block of the writer's own. Throws FileError.
bool hasUserBlock(const Path& path);

H5::H5File openForReading(const Path& path);
/// Has `fill` make a file in memory, and writes that out whole or not at all. The library never touches the disk
/// itself, because it crashes when that is full. Takes the lock, and throws FileError.
void writeFile(const Path& path, const std::function<void(const H5::Group& root)>& fill);
/// Whether each step of a path such as "a/b/c" exists.
bool exists(const H5::Group& group, const std::string& path);
std::vector<std::string> childNames(const H5::Group& group);
std::set<std::string> attributeNames(const H5::H5Object& object);
std::vector<hsize_t> shapeOf(const H5::DataSpace& space);
/// The number of a dataset's values. Deflate shrinks by about 1000 to 1 at best, so a greater claim is damage,
/// and throws.
std::size_t plausibleLength(const H5::DataSet& set);
/// A numeric dataset of any shape and type, flattened. MATLAB's empty array gives no values.
std::vector<double> readNumbers(const H5::Group& group, const std::string& path);
/// A dataset of texts of variable length.
std::vector<std::string> readTexts(const H5::Group& group, const std::string& path);

/// Each reads an attribute with one value.
std::string textAttribute(const H5::H5Object& object, const std::string& name);
double numberAttribute(const H5::H5Object& object, const std::string& name);
void setAttribute(const H5::H5Object& object, const std::string& name, const std::string& value);
void setAttribute(const H5::H5Object& object, const std::string& name, double value);
void setAttribute(const H5::H5Object& object, const std::string& name, Index value);

/// UTF-8, of variable length.
H5::StrType textType();

} // namespace plethora::hdf5
