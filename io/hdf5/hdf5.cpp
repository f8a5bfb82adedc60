#include "io/hdf5/hdf5.h"

#include "io/base/byte_file.h"

extern "C" {
#include <lzf.h>
}

#include <climits>
#include <mutex>

namespace plethora::hdf5 {
namespace {

H5::Attribute scalarAttribute(const H5::H5Object& object, const std::string& name) {
    const H5::Attribute attribute = object.openAttribute(name);
    if (attribute.getSpace().getSimpleExtentNpoints() != 1)
        throw H5::AttributeIException("scalarAttribute", "not one value");
    return attribute;
}

constexpr std::string_view fileSignature = "\x89HDF\r\n\x1a\n";

/// h5py's filter, for reading. Its third parameter is the size of a chunk.
std::size_t unpackLzf(unsigned flags, std::size_t count, const unsigned* parameters, std::size_t bytes,
                      std::size_t* room, void** buffer) {
    constexpr std::size_t highestRatio = 100; // LZF cannot reach it
    const std::size_t size =
        std::min<std::size_t>(count > 2 && parameters[2] > 0 ? parameters[2] : UINT_MAX, highestRatio * bytes);
    void* unpacked = (flags & H5Z_FLAG_REVERSE) != 0 ? H5allocate_memory(size, false) : nullptr;
    const std::size_t length =
        unpacked ? lzf_decompress(*buffer, static_cast<unsigned>(bytes), unpacked, static_cast<unsigned>(size)) : 0;
    if (length > 0) {
        std::swap(*buffer, unpacked);
        *room = size;
    }
    H5free_memory(unpacked);
    return length;
}

} // namespace

H5::StrType textType() {
    const H5::StrType type(H5::PredType::C_S1, H5T_VARIABLE);
    type.setCset(H5T_CSET_UTF8);
    return type;
}

bool hasUserBlock(const Path& path) {
    const ByteFile file(path);
    for (Index offset = 512; offset + std::ssize(fileSignature) <= file.size(); offset *= 2)
        if (file.read(offset, std::ssize(fileSignature)) == fileSignature)
            return true;
    return false;
}

void withLibrary(const Path& path, const std::string& cause, const std::function<void()>& work) {
    static std::recursive_mutex mutex;
    const std::scoped_lock lock(mutex);
    try {
        H5::Exception::dontPrint();
        static const H5Z_class2_t lzf{H5Z_CLASS_T_VERS, 32000, 0, 1, "lzf", nullptr, nullptr, unpackLzf};
        [[maybe_unused]] static const herr_t registered = H5Zregister(&lzf);
        work();
    } catch (const H5::Exception&) {
        throw FileError(path, cause);
    }
}

bool hasSignature(std::string_view head) {
    return head.starts_with(fileSignature) || head.starts_with("MATLAB 7.3");
}

H5::H5File openForReading(const Path& path) {
    // Locking fails on some network drives, and a reader needs none.
    const H5::FileAccPropList access;
    H5Pset_file_locking(access.getId(), false, true);
    return {toText(path), H5F_ACC_RDONLY, H5::FileCreatPropList::DEFAULT, access};
}

void writeFile(const Path& path, const std::function<void(const H5::Group&)>& fill) {
    std::vector<char> image;
    withLibrary(path, "there is not enough memory to write it", [&] {
        const H5::FileAccPropList access;
        access.setCore(1 << 20, false);
        const H5::H5File file("plethora-in-memory", H5F_ACC_TRUNC, H5::FileCreatPropList::DEFAULT, access);
        fill(file.openGroup("/"));
        file.flush(H5F_SCOPE_GLOBAL);
        image.resize(std::max<ssize_t>(0, H5Fget_file_image(file.getId(), nullptr, 0)));
        if (H5Fget_file_image(file.getId(), image.data(), image.size()) <= 0)
            throw H5::FileIException();
    });
    writeWholeFile(path, std::string_view(image.data(), image.size()));
}

bool exists(const H5::Group& group, const std::string& path) {
    for (std::size_t end = path.find('/'); end != std::string::npos; end = path.find('/', end + 1))
        if (!group.nameExists(path.substr(0, end)) || group.childObjType(path.substr(0, end)) != H5O_TYPE_GROUP)
            return false;
    return group.nameExists(path);
}

std::vector<std::string> childNames(const H5::Group& group) {
    std::vector<std::string> names;
    names.reserve(group.getNumObjs());
    for (hsize_t i = 0; i < group.getNumObjs(); ++i)
        names.push_back(group.getObjnameByIdx(i));
    return names;
}

std::set<std::string> attributeNames(const H5::H5Object& object) {
    std::set<std::string> names;
    for (int i = 0; i < object.getNumAttrs(); ++i)
        names.insert(object.openAttribute(static_cast<unsigned>(i)).getName());
    return names;
}

std::vector<hsize_t> shapeOf(const H5::DataSpace& space) {
    std::vector<hsize_t> shape(space.getSimpleExtentNdims());
    space.getSimpleExtentDims(shape.data());
    return shape;
}

std::size_t plausibleLength(const H5::DataSet& set) {
    const auto count = static_cast<hsize_t>(set.getSpace().getSimpleExtentNpoints());
    if (count / 2048 > set.getStorageSize())
        throw H5::DataSetIException("plausibleLength", "more values than the file holds");
    return count;
}

std::vector<double> readNumbers(const H5::Group& group, const std::string& path) {
    const H5::DataSet set = group.openDataSet(path);
    if (set.attrExists("MATLAB_empty"))
        return {};
    std::vector<double> values(plausibleLength(set));
    if (!values.empty())
        set.read(values.data(), H5::PredType::NATIVE_DOUBLE);
    return values;
}

std::vector<std::string> readTexts(const H5::Group& group, const std::string& path) {
    const H5::DataSet set = group.openDataSet(path);
    std::vector<char*> pointers(plausibleLength(set));
    if (pointers.empty())
        return {};
    set.read(static_cast<void*>(pointers.data()), textType());
    std::vector<std::string> texts;
    for (const char* text : pointers)
        texts.emplace_back(text ? text : "");
    H5::DataSet::vlenReclaim(static_cast<void*>(pointers.data()), textType(), set.getSpace());
    return texts;
}

std::string textAttribute(const H5::H5Object& object, const std::string& name) {
    const H5::Attribute attribute = scalarAttribute(object, name);
    std::string text;
    if (attribute.getTypeClass() == H5T_STRING)
        attribute.read(attribute.getStrType(), text);
    return text;
}

double numberAttribute(const H5::H5Object& object, const std::string& name) {
    double number = 0;
    scalarAttribute(object, name).read(H5::PredType::NATIVE_DOUBLE, &number);
    return number;
}

void setAttribute(const H5::H5Object& object, const std::string& name, const std::string& value) {
    object.createAttribute(name, textType(), H5::DataSpace()).write(textType(), value);
}

void setAttribute(const H5::H5Object& object, const std::string& name, double value) {
    object.createAttribute(name, H5::PredType::IEEE_F64LE, H5::DataSpace())
        .write(H5::PredType::NATIVE_DOUBLE, &value);
}

void setAttribute(const H5::H5Object& object, const std::string& name, Index value) {
    object.createAttribute(name, H5::PredType::STD_I64LE, H5::DataSpace())
        .write(H5::PredType::NATIVE_INT64, &value);
}

} // namespace plethora::hdf5
