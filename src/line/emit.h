// Turns the atoms of a line into inline-areas (XSL 4.6).
#pragma once

#include "line/atoms.h"

namespace quoin::line {

/// How far the line's elastic parts are stretched (above 0) or shrunk.
struct Ratios {
    double text = 0;
    double leaders = 0;
    double expansion = 1; ///< of the glyphs that flex
};

/// `page.x` is that of the line's start.
void emit(const Paragraph& paragraph, std::span<const Atom> atoms, const Ratios& ratios, const Extent& extent,
          const PageContext& page, area::Area& line);

} // namespace quoin::line
