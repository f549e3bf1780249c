#include "driver/locator.h"

#include <algorithm>

namespace quoin {

void Locator::add(const area::Area& area) {
    if (area.source != nullptr && area.source->index < first_pages_.size() && first_pages_[area.source->index] == 0) {
        first_pages_[area.source->index] = count_;
    }
    if (area.kind == area::Kind::block && area.is_first && area.is_last && area.source != nullptr &&
        area.source->kind == fo::Kind::block) {
        return; // what is in it is on its page
    }
    for (const area::Area& child : area.children) {
        add(child);
    }
}

void Locator::add(const area::Page& page, const fo::Document& document) {
    first_pages_.resize(document.node_count());
    ++count_;
    add(page.root);
}

std::uint32_t Locator::page_of(Position position, const fo::Document& document) const {
    std::uint32_t page = 0;
    bool in_flow = false;
    for (const fo::Node* node = &document.root(); node != nullptr && !first_pages_.empty();) {
        page = in_flow && first_pages_[node->index] != 0 ? first_pages_[node->index] : page;
        in_flow = in_flow || node->kind == fo::Kind::flow;
        const auto next = std::ranges::upper_bound(node->children, position, {}, &fo::Node::position);
        node = next == node->children.begin() ? nullptr : &*(next - 1);
    }
    return page;
}

} // namespace quoin
