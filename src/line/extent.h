// How high lines are (XSL 4.5).
#pragma once

#include "line/paragraph.h"

namespace quoin::line {

/// Of the line between two marks, half-leading included.
Extent extent(const Paragraph& paragraph, std::uint32_t from, std::uint32_t to);

/// The half-leading that a conditional line-height gives up at the edge of a reference area.
Length discardable_leading(const fo::Style& style, const Environment& environment);

} // namespace quoin::line
