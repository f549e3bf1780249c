// What a document owns. Private to this module.
#pragma once

#include "xml/document.h"

#include <memory_resource>
#include <vector>

namespace quoin::xml::detail {

struct Storage {
    std::vector<Entry> entries;
    /// Holds all that the entries point to.
    std::pmr::monotonic_buffer_resource arena;
};

} // namespace quoin::xml::detail
