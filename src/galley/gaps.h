// Resolves the spaces, borders and padding between boxes.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

/// The room that one mark takes: an opening one its space and then its inset, a closing one the other way round.
struct Spacing {
    Mark mark;
    Elastic space;
    Length inset;
    Length ends; ///< the room kept for a table's header or footer
};

/// The marks between two boxes of one column.
std::vector<Spacing> joining_spacings(const Galley& galley, std::uint32_t gap);
/// The marks above a column that starts at `cursor`, with those of the containers that it resumes.
std::vector<Spacing> starting_spacings(const Galley& galley, const Cursor& cursor);
/// The marks below a column that ends at `cursor`.
std::vector<Spacing> ending_spacings(const Galley& galley, const Cursor& cursor);

Elastic total(std::span<const Spacing> spacings);

/// The half-leading that a conditional line-height gives up where `spacings` put nothing between the box and the edge
/// of the column.
Length trimmed_leading(const Galley& galley, std::uint32_t box, const std::vector<Spacing>& spacings);

/// Fills in the heights of every gap, and of breaks inside boxes.
void resolve_gaps(Galley& galley);

} // namespace quoin::galley
