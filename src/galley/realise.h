// Turns a fragment into block-areas. It decides nothing.
#pragma once

#include "area/area.h"
#include "galley/cuts.h"
#include "line/build.h"

namespace quoin::galley {

/// Stacks the fragment's areas in `parent`, starting `top` below its before edge, with every elastic space at `ratio`.
/// Returns the height that they take.
Length realise(const Fragment& fragment, double ratio, Length top, const line::PageContext& page, area::Area& parent);

} // namespace quoin::galley
