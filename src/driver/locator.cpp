#include "driver/locator.h"

#include <algorithm>

namespace quoin {

void Locator::add(const area::Area& area, std::uint32_t page) {
    if (area.source != nullptr && area.source->index < first_pages_.size()) {
        std::atomic<std::uint32_t>& first = first_pages_[area.source->index];
        for (std::uint32_t known = first; (known == 0 || page < known) && !first.compare_exchange_weak(known, page);) {
        }
    }
    if (area.kind == area::Kind::block && area.is_first && area.is_last && area.source != nullptr &&
        area.source->kind == fo::Kind::block) {
        return; // what is in it is on its page
    }
    for (const area::Area& child : area.children) {
        add(child, page);
    }
}

std::uint32_t Locator::page_of(Position position) const {
    std::uint32_t page = 0;
    bool in_flow = false;
    for (const fo::Node* node = root_; node != nullptr;) {
        page = in_flow && first_pages_[node->index] != 0 ? first_pages_[node->index].load() : page;
        in_flow = in_flow || node->kind == fo::Kind::flow;
        const auto next = std::ranges::upper_bound(node->children, position, {}, &fo::Node::position);
        node = next == node->children.begin() ? nullptr : &*(next - 1);
    }
    return page;
}

} // namespace quoin
