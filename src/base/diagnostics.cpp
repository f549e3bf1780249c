#include "base/diagnostics.h"

#include <algorithm>
#include <tuple>

namespace quoin {
namespace {

bool precedes(const Warning& a, const Warning& b) {
    return std::tie(a.position, a.message) < std::tie(b.position, b.message);
}

} // namespace

void Diagnostics::warn(const std::string& kind, Position position, std::string message) {
    Warning warning{position, std::move(message)};
    const std::scoped_lock lock(mutex_);
    const auto [entry, added] = by_kind_.try_emplace(kind);
    auto& [first, places] = entry->second;
    places.insert(position);
    if (added || precedes(warning, first)) {
        first = std::move(warning);
    }
    first.repeats = static_cast<std::uint32_t>(places.size() - 1);
}

void Diagnostics::take(Diagnostics& other) {
    const std::scoped_lock lock(mutex_, other.mutex_);
    by_kind_.merge(other.by_kind_);
    any_invalid_ = any_invalid_ || other.any_invalid_;
}

std::vector<Warning> Diagnostics::warnings() const {
    const std::scoped_lock lock(mutex_);
    std::vector<Warning> result;
    result.reserve(by_kind_.size());
    for (const auto& [kind, entry] : by_kind_) {
        result.push_back(entry.first);
    }
    std::ranges::sort(result, precedes);
    return result;
}

} // namespace quoin
