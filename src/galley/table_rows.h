// The rows of a table part as boxes.
#pragma once

#include "galley/grid.h"
#include "galley/rows.h"

namespace quoin::galley {

/// One group for each run of rows that spans tie together; or, with `as_one`, one for all.
std::vector<RowBox> group_rows(const std::shared_ptr<const TablePart>& part, const Context& context,
                               const Keeps& together, const Environment& environment, bool as_one);

} // namespace quoin::galley
