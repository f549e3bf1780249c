// The grid of a tagged table (ISO 32000-1, 14.8.4.3.4 and 14.8.5.7).
//
// A tag has no column number: a reader finds a cell's column by counting the cells and spans before it. So the cells
// must come in the order of their columns, and leave no slot of the grid open.
#pragma once

#include "pdf/element.h"

namespace quoin::pdf {

/// Fills open slots with empty cells, and ends spans where layout ends them. The table holds only groups of rows, and
/// the rows only cells.
void make_regular(Element& table);

/// The spans and scope of a TH or TD. Empty if it needs none.
Dictionary cell_attributes(const Element& cell);

} // namespace quoin::pdf
