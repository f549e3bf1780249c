// Writes down the ends of columns and pages.
#pragma once

#include "page/closings.h"
#include "page/stride.h"

namespace quoin::page {

/// Makes `turn` the end of a label's column, with what follows it.
void write_turn(Turn& turn, const Label& label, const Strider::End& end, const Closing& closing);

/// A way with one more page, which holds only notes and floats.
Way with_insert_page(const Way& before, const Leaf& leaf, const Closing& closing);

/// A way with one more page, which is blank and leads to the state `next`.
Way with_blank_page(const Way& before, const PageState& next, const breaking::Cost& cost);

} // namespace quoin::page
