// Side floats (XSL 6.12.2 and 4.4.2). From its anchor to its end, a float and what runs beside it form an island whose
// lines are broken once, against its shape, and which no page break divides.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

/// Places the galley's side floats, shapes the boxes beside them, and adds clearance to the gaps.
void place_side_floats(Galley& galley);

} // namespace quoin::galley
