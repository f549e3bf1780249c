// The marks of an fo:leader (XSL 6.6.9 and 7.22).
#pragma once

#include "line/paragraph.h"

namespace quoin::line {

/// Fills `area`, the leader's own. `basis` is the block's width, and `page.x` is that of the leader's start.
void add_leader(const Span& span, Length width, Length basis, const PageContext& page, area::Area& area);

} // namespace quoin::line
