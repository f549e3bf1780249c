// Sizes and scales fo:external-graphic and fo:instream-foreign-object (XSL 6.6.5 and 6.6.6).
#pragma once

#include "line/environment.h"

namespace quoin::line {

/// `room` is the content width of the containing block and the height of the column, to which percentages refer.
Object make_graphic(const fo::Node& node, Size room, const Environment& environment);

} // namespace quoin::line
