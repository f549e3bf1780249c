// Slices of a paragraph: the cheapest way to each node of its lattice, for each number of lines.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

/// Measures the paragraph and builds its lattice, unless that is done.
void prepare_paragraph(const Galley& galley, const Container& block, ParagraphBox& box);

void slice_paragraph(const Galley& galley, const Container& block, ParagraphBox& box, const Place& from,
                     Slices& result);

} // namespace quoin::galley
