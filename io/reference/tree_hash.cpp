#include "io/reference/tree_hash.h"

#include "io/base/hash.h"

namespace plethora {
namespace {

void addAttributes(Sha256& hash, const H5::H5Object& object) {
    std::set<std::string> names = hdf5::attributeNames(object);
    names.erase(treeHashName);
    hash.addInteger(std::ssize(names));
    for (const std::string& name : names) {
        hash.addText(name);
        if (object.openAttribute(name).getTypeClass() == H5T_STRING)
            hash.addText(hdf5::textAttribute(object, name));
        else
            hash.addValues(std::array{hdf5::numberAttribute(object, name)});
    }
}

} // namespace

std::string hashTree(const H5::Group& group, const std::string& path, const TreeVisitor& visit) {
    if (std::ranges::count(path, '/') > 8) // a link that leads back up
        throw H5::GroupIException();
    Sha256 hash;
    addAttributes(hash, group);
    for (const std::string& name : hdf5::childNames(group)) {
        hash.addText(name);
        if (group.childObjType(name) == H5O_TYPE_GROUP) {
            hash.addText(hashTree(group.openGroup(name), std::string(path).append("/").append(name), visit));
            continue;
        }
        const H5::DataSet set = group.openDataSet(name);
        addAttributes(hash, set);
        hash.addInteger(set.getSpace().getSimpleExtentNpoints());
        if (set.getTypeClass() == H5T_STRING)
            for (const std::string& text : hdf5::readTexts(group, name))
                hash.addText(text);
        else if (!path.empty() || name != "signal") // which has its hash as an attribute
            hash.addValues(hdf5::readNumbers(group, name));
    }
    const std::string result = hash.finish();
    visit(group, path, result);
    return result;
}

} // namespace plethora
