// What a document owns. Private to this module.
#pragma once

#include "xml/document.h"

#include <pugixml.hpp>

#include <memory_resource>
#include <vector>

namespace quoin::xml::detail {

struct Storage {
    /// Holds all character data and attribute values; entries point into it.
    pugi::xml_document tree;
    std::vector<Entry> entries;
    /// Holds the names and the arrays of attributes.
    std::pmr::monotonic_buffer_resource arena;
};

} // namespace quoin::xml::detail
