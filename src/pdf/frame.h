// Paints backgrounds and borders (XSL 4.9.4 and 7.8.20).
#pragma once

#include "area/area.h"
#include "pdf/content.h"

namespace quoin::pdf {

// In both, `rect` is the content rectangle.
void paint_background(Content& content, const area::Frame& frame, const Rect& rect);
void paint_borders(Content& content, const area::Frame& frame, const Rect& rect);

} // namespace quoin::pdf
