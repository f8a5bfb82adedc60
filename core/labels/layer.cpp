#include "core/labels/layer.h"

#include <algorithm>
#include <tuple>

namespace plethora {

namespace {

/// In the order of Record's alternatives.
constexpr std::tuple recordLists{&Layer::artifacts, &Layer::rejected,   &Layer::checked,
                                 &Layer::notes,     &Layer::spotChecks, &Layer::candidates,
                                 &Layer::disputes,  &Layer::decisions,  &Layer::undecided};

/// Calls visit(list, typed record) with the layer's list for that type.
template <typename AnyLayer, typename Visit>
bool withList(AnyLayer& layer, const Record& record, Visit visit) {
    return std::visit(
        [&]<typename Typed>(const Typed& typed) {
            return visit(layer.*std::get<std::vector<Typed> Layer::*>(recordLists), typed);
        },
        record);
}

} // namespace

const Artifact* Layer::artifactAt(Index position) const {
    const Artifact* shortest = nullptr;
    for (const Artifact& artifact : artifacts) {
        if (artifact.span.begin > position)
            break;
        if (artifact.span.contains(position) && (!shortest || artifact.span.length() < shortest->span.length()))
            shortest = &artifact;
    }
    return shortest;
}

std::vector<Record> Layer::records(RecordKind kind) const {
    std::vector<Record> found;
    const auto add = [&](const auto& list) {
        if (!list.empty() && kindOf(list.front()) == kind)
            found.assign(list.begin(), list.end());
    };
    std::apply([&](auto... lists) { (add(this->*lists), ...); }, recordLists);
    return found;
}

std::vector<Record> Layer::records() const {
    std::vector<Record> all;
    for (const RecordKind kind : recordKinds)
        std::ranges::move(records(kind), std::back_inserter(all));
    return all;
}

bool Layer::has(const Record& record) const {
    return withList(*this, record, [](const auto& list, const auto& typed) {
        return std::binary_search(list.begin(), list.end(), typed);
    });
}

void Layer::insert(const Record& record) {
    withList(*this, record, [](auto& list, const auto& typed) {
        list.insert(std::upper_bound(list.begin(), list.end(), typed), typed);
        return true;
    });
}

bool Layer::erase(const Record& record) {
    return has(record) && withList(*this, record, [](auto& list, const auto& typed) {
               list.erase(std::lower_bound(list.begin(), list.end(), typed));
               return true;
           });
}

bool Layer::operator==(const Layer& other) const {
    const auto content = [](const Layer& l) {
        return std::tie(l.name, l.source, l.beats, l.artifacts, l.rate, l.possibleBeats, l.rejected, l.checked,
                        l.notes, l.spotChecks, l.candidates, l.disputes, l.decisions, l.undecided, l.grades);
    };
    return content(*this) == content(other);
}

} // namespace plethora
