#include "core/signal/channel.h"
#include "io/arrays/arrays.h"
#include "io/base/limits.h"
#include "io/hdf5/hdf5.h"
#include "io/text/decode.h"

namespace plethora {
namespace {

constexpr int deepestNesting = 16;
/// Links may form loops.
constexpr int mostObjects = 20000;

bool isNumeric(H5T_class_t type) {
    return type == H5T_INTEGER || type == H5T_FLOAT;
}

/// `axis` is the one along which the values run; `index` picks the line on the `other` axis, if there is one.
std::vector<double> readLine(const Path& path, hobj_ref_t address, int axis, int other, Index index) {
    std::vector<double> values;
    hdf5::withLibrary(path, hdf5::damagedCause, [&] {
        const H5::H5File file = hdf5::openForReading(path);
        const H5::DataSet set(file, &address);
        const H5::DataSpace space = set.getSpace();
        std::vector<hsize_t> count = hdf5::shapeOf(space);
        if (std::max(axis, other) >= std::ssize(count) && !count.empty())
            throw H5::DataSetIException();
        std::vector<hsize_t> start(count.size());
        if (other >= 0) {
            start.at(other) = index;
            count.at(other) = 1;
        }
        for (int i = 0; axis < 0 && i < std::ssize(count); ++i)
            count[i] = 1;
        if (!count.empty())
            space.selectHyperslab(H5S_SELECT_SET, count.data(), start.data());
        hdf5::plausibleLength(set);
        const hsize_t length = space.getSelectNpoints();
        values.resize(length);
        set.read(values.data(), H5::PredType::NATIVE_DOUBLE, H5::DataSpace(1, &length), space);
    });
    return values;
}

class ArrayCollector {
public:
    explicit ArrayCollector(const Path& path) : m_path(path) {}

    void group(const H5::Group& group, const std::string& prefix, int depth) {
        attributes(group, prefix);
        for (const std::string& child : hdf5::childNames(group)) {
            H5L_info_t link{};
            // MATLAB keeps the cells of cell arrays under names that start with #. A link may lead to another file.
            if (child.starts_with('#') || ++m_objects > mostObjects ||
                H5Lget_info(group.getId(), child.c_str(), &link, H5P_DEFAULT) < 0 || link.type != H5L_TYPE_HARD)
                continue;
            const H5O_type_t type = group.childObjType(child);
            if (type == H5O_TYPE_GROUP && depth < deepestNesting)
                this->group(group.openGroup(child), prefix + child + "/", depth + 1);
            else if (type == H5O_TYPE_DATASET)
                dataset(group.openDataSet(child), prefix, child, depth);
        }
    }

    Arrays arrays;

private:
    void attributes(const H5::H5Object& object, const std::string& prefix) {
        for (const std::string& name : hdf5::attributeNames(object)) {
            const H5::Attribute attribute = object.openAttribute(name);
            if (attribute.getSpace().getSimpleExtentNpoints() != 1)
                continue;
            const std::string path = std::string(prefix).append("@").append(name);
            if (isNumeric(attribute.getTypeClass()))
                arrays.push_back(arrayOf(path, 1, 1, {hdf5::numberAttribute(object, name)}));
            else if (attribute.getTypeClass() == H5T_STRING)
                arrays.push_back({path, 1, 1, {}, {toUtf8(hdf5::textAttribute(object, name))}});
        }
    }

    /// A cell array is a dataset of references, and so is each field of a struct array.
    void references(const H5::DataSet& set, const std::string& prefix, const std::string& child, int depth) {
        const hssize_t count = set.getSpace().getSimpleExtentNpoints();
        if (count <= 0 || count > mostObjects - m_objects || depth >= deepestNesting ||
            !(set.getDataType() == H5::PredType::STD_REF_OBJ))
            return;
        m_objects += static_cast<int>(count);
        std::vector<hobj_ref_t> targets(count);
        set.read(targets.data(), H5::PredType::STD_REF_OBJ);
        const bool isCell = set.attrExists("MATLAB_class");
        const std::size_t before = arrays.size();
        for (std::size_t i = 0; i < targets.size(); ++i) {
            const std::string number = std::to_string(i + 1);
            const std::string folder = prefix + (isCell ? child : number) + "/";
            const std::string& name = isCell ? number : child;
            H5O_type_t type = H5O_TYPE_UNKNOWN;
            if (targets[i] == 0 || H5Rget_obj_type2(set.getId(), H5R_OBJECT, &targets[i], &type) < 0)
                continue;
            if (type == H5O_TYPE_GROUP)
                group(H5::Group(set, &targets[i]), folder + name + "/", depth + 1);
            else if (type == H5O_TYPE_DATASET)
                dataset(H5::DataSet(set, &targets[i]), folder, name, depth + 1);
        }
        for (StoredArray& array : std::span(arrays).subspan(before))
            array.isBehindReference = true;
    }

    void dataset(const H5::DataSet& set, const std::string& prefix, const std::string& child, int depth) {
        if (set.getTypeClass() == H5T_REFERENCE) {
            references(set, prefix, child, depth);
            return;
        }
        const std::string name = prefix + child;
        const std::vector<hsize_t> shape = hdf5::shapeOf(set.getSpace());
        const bool isMatlab = set.attrExists("MATLAB_class");
        std::vector<int> axes; // those longer than 1
        for (int i = 0; i < std::ssize(shape); ++i)
            if (shape[i] != 1)
                axes.push_back(i);
        if (!isNumeric(set.getTypeClass()) || axes.size() > 2 || set.attrExists("MATLAB_empty") ||
            set.getSpace().getSimpleExtentNpoints() <= 0 || set.getCreatePlist().getExternalCount() > 0 ||
            (isMatlab && hdf5::textAttribute(set, "MATLAB_class") == "char"))
            return;
        axes.resize(2, -1);
        if (isMatlab && axes[1] >= 0) // which stores its dimensions in reverse
            std::swap(axes[0], axes[1]);
        const auto extent = [&](int axis) {
            requireSamples(m_path, axis < 0 ? 1 : static_cast<double>(shape[axis]));
            return axis < 0 ? 1 : static_cast<Index>(shape[axis]);
        };
        hobj_ref_t address = 0;
        set.reference(&address, ".");
        arrays.push_back(
            {name, extent(axes[0]), extent(axes[1]), [path = m_path, address, axes](Index index, bool row) {
                 return readLine(path, address, axes[row ? 1 : 0], axes[row ? 0 : 1], index);
             }});
        if (!isMatlab)
            attributes(set, name + "/");
    }

    const Path& m_path;
    int m_objects = 0;
};

} // namespace

Arrays readHdf5Arrays(const Path& path) {
    ArrayCollector walk(path);
    hdf5::withLibrary(path, hdf5::damagedCause,
                      [&] { walk.group(hdf5::openForReading(path).openGroup("/"), "", 0); });
    return std::move(walk.arrays);
}

} // namespace plethora
