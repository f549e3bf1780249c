// Finds the page on which a place in the source was set.
#pragma once

#include "area/area.h"
#include "fo/document.h"

namespace quoin {

class Locator {
public:
    /// Pages come in order.
    void add(const area::Page& page, const fo::Document& document);
    /// Where the innermost object at that place begins, from 1; 0 if it is in no flow.
    [[nodiscard]] std::uint32_t page_of(Position position, const fo::Document& document) const;

private:
    void add(const area::Area& area);

    std::vector<std::uint32_t> first_pages_; ///< by the index of an object
    std::uint32_t count_ = 0;
};

} // namespace quoin
