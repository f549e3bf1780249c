// Marks a page for proofreading: lines tinted by their looseness, and faults named in the margin.
#pragma once

#include "quality/meter.h"
#include "text/font.h"

namespace quoin::quality {

/// `meter` has just measured `page`.
void mark_up(area::Page& page, const Meter& meter, text::Fonts& fonts);

} // namespace quoin::quality
