// fo:block-container (XSL 6.5.3).
#pragma once

#include "galley/viewport.h"

namespace quoin::galley {

/// A turned container whose content is too deep for one area takes several, one below the other.
void slice_turned(const Galley& galley, Viewport& turned, const Situation& situation, Slices& result);

} // namespace quoin::galley
