// Absolutely positioned containers (XSL 7.6). Stacking leaves an empty area for each, since their places depend on
// sizes that are known only when the reference areas are complete.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

/// Fills and places those on the page that are still empty.
void place_absolutes(area::Page& page, const Environment& environment);

} // namespace quoin::galley
