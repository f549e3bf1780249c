// Finds the page on which a place in the source was set.
#pragma once

#include "area/area.h"
#include "fo/document.h"

#include <atomic>

namespace quoin {

class Locator {
public:
    explicit Locator(const fo::Document& document) : root_(&document.root()), first_pages_(document.node_count()) {}

    /// Pages count from 1, and may come in any order and from any thread.
    void add(const area::Page& page, std::size_t count) { add(page.root, static_cast<std::uint32_t>(count)); }
    /// Where the innermost object at that place begins, from 1; 0 if it is in no flow.
    [[nodiscard]] std::uint32_t page_of(Position position) const;

private:
    void add(const area::Area& area, std::uint32_t page);

    const fo::Node* root_;
    std::vector<std::atomic<std::uint32_t>> first_pages_; ///< by the index of an object
};

} // namespace quoin
