// The ways in which a box can be divided between columns.
#pragma once

#include "galley/cuts.h"

namespace quoin::galley {

/// Does the work on a box that does not depend on where it falls. Different boxes may be prepared in parallel.
void prepare(Galley& galley, std::uint32_t box);

/// Sets `Galley::tolerances`, and drops the lattices that were made without.
void tolerate(Galley& galley, std::vector<breaking::Demerits> tolerances);

/// Frees the content of a box whose areas are made.
void release(Box& box);

/// The slices of a box from a place. The result lives in the box or in `spare`.
const Slices& slices(Galley& galley, const Cursor& from, Length ceiling, Slices& spare, std::uint8_t level = 0);

/// Spells out `ways.all[index]`.
Portion portion_of(Galley& galley, const Cursor& from, const Slices& ways, std::uint32_t index);

} // namespace quoin::galley
