// Makes a new font from the outlines of a face, where no subset of its file would do: PDF cannot embed CFF2, a
// simulated style has other outlines, and letter-spaced text has other widths.
#pragma once

#include "font/subset.h"

namespace quoin::font {

class FreeTypeFace;

/// A CFF font in which the CID of each glyph is its index in `face`. Throws `Error` if an outline is damaged.
Subset redraw(const Face& face, const FreeTypeFace& loaded, std::span<const std::uint16_t> glyphs, int widening);

} // namespace quoin::font
