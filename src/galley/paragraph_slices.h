// Slices of a paragraph: the cheapest way to each node of its lattice, for each number of lines.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

std::shared_ptr<const line::Paragraph> measure(const Galley& galley, const Container& block, const ParagraphBox& box,
                                               std::uint32_t extra_break = 0);

/// Measures the paragraph and builds its lattice, unless that is done.
void prepare_paragraph(const Galley& galley, const Container& block, ParagraphBox& box);

void slice_paragraph(const Galley& galley, const Container& block, ParagraphBox& box, const Place& from,
                     std::uint8_t level, Slices& result);

} // namespace quoin::galley
