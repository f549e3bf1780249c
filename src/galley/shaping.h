// Breaks a paragraph against the shape that lanes leave, and places the lanes that are anchored in its text.
#pragma once

#include "galley/paragraph_slices.h"
#include "galley/placer.h"

namespace quoin::galley {

/// A line with less room than this goes below the float instead.
Length narrowest_line(const Container& block);

/// Slices a paragraph that starts `top` below the placer's origin.
void slice_shaped(Galley& galley, const Situation& situation, Length top, LanePlacer& placer, Slices& result);

} // namespace quoin::galley
