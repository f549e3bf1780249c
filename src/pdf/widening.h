// Makes letter-spaced words copy as words.
//
// Readers take a gap of a tenth of an em or so for the end of a word, and several ignore ActualText. So a glyph with
// letter-spacing after it is taken from a copy of its font in which every glyph is that much wider. It is drawn in the
// same place, and leaves no gap.
#pragma once

#include "area/area.h"

#include <vector>

namespace quoin::font {
class Catalog;
}

namespace quoin::pdf {

/// For each glyph of a text area, what to add to its width, in thousandths of an em. Empty if nothing is to be added.
std::vector<int> widenings(const area::Area& area, const font::Catalog& catalog);

} // namespace quoin::pdf
