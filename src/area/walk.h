// Spares a walk through an area tree the lines that have nothing for it.
#pragma once

#include "area/area.h"
#include "fo/node.h"

#include <span>

namespace quoin::area {

/// An area's children; but none of a line in which no object is of that sort.
template <class AnyArea>
auto children_for(fo::Rarity sort, AnyArea& area) {
    const bool lacks = area.kind == Kind::line && area.source != nullptr && !area.source->may_hold(sort);
    return std::span(area.children).first(lacks ? 0 : area.children.size());
}

} // namespace quoin::area
