#include "widgets/base/typed_text.h"

namespace plethora {
namespace {

std::function<std::string(const std::string&)> currentFilter;

} // namespace

QString typedText(const std::string& text) {
    return QString::fromStdString(currentFilter ? currentFilter(text) : text);
}

TypedTextFilter::TypedTextFilter(std::function<std::string(const std::string&)> filter) {
    currentFilter = std::move(filter);
}

TypedTextFilter::~TypedTextFilter() {
    currentFilter = nullptr;
}

} // namespace plethora
