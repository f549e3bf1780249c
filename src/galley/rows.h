// The rows of a table part as parallel boxes.
#pragma once

#include "galley/grid.h"
#include "galley/parallel.h"

namespace quoin::galley {

struct RowGroup {
    std::shared_ptr<Parallel> box;
    Brink before; ///< what its first row and the first blocks of its cells ask of the gap above
    Brink after;
};

/// One group for each run of rows that spans tie together; or, in an unbroken context, one for all.
std::vector<RowGroup> group_rows(const std::shared_ptr<const TablePart>& part, const Context& context,
                                 const Keeps& together, const Environment& environment);

} // namespace quoin::galley
