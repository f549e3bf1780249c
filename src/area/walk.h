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

/// The highest index of an object that an area stands for, without regard to its children.
inline std::uint32_t reach_of(const Area& area) {
    const auto* line = std::get_if<Postponed>(&area.traits);
    return line != nullptr ? line->reach : (area.source != nullptr ? area.source->index : 0);
}

} // namespace quoin::area
