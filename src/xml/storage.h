// What a document owns. Private to this module.
#pragma once

#include "xml/document.h"

#include <memory_resource>
#include <vector>

namespace quoin::xml::detail {

struct Storage {
    const Entry* root = nullptr; ///< the first of `entries`, or of those that were joined from the parts
    std::vector<Entry> entries;
    /// Holds all that the entries point to.
    std::pmr::monotonic_buffer_resource arena;
    std::vector<std::unique_ptr<Storage>> parts; ///< whose arenas the entries point into too
};

/// The tree of the UTF-8 text that the pieces make together. `end` receives the position of the last end tag.
std::unique_ptr<Storage> build(std::span<const std::string_view> pieces, Diagnostics& diagnostics, const Limits& limits,
                               Position& end);

} // namespace quoin::xml::detail
