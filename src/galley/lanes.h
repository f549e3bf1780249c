// Slices of a box among lanes: side floats (XSL 6.12.2), list labels and inline containers.
//
// A lane that fits is placed level with its anchor and becomes an obstacle, against which lines are broken. A float
// that does not fit waits for the next column, at a price, while the text runs on. A lane that no column could hold is
// divided, and its rest waits. What waits is part of the cursor; obstacles end with their column.
#pragma once

#include "galley/slices.h"

namespace quoin::galley {

/// There are none if the box may not start before a waiting lane is finished.
void slice_among_lanes(Galley& galley, const Situation& situation, Slices& result);

/// The one slice of a column that holds the waiting lanes, or else the floats at the box's start, and no text. Null if
/// there are neither.
std::shared_ptr<const Slices> slice_only_lanes(Galley& galley, const Situation& situation);

} // namespace quoin::galley
