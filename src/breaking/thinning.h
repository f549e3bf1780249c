// Leaves out of a lattice what no column can use.
//
// Say that a column ends after the third line of a paragraph, and four lines go over. There may be hundreds of ways to
// break the paragraph so, but only the cheapest can be part of the best pages. So it is enough to keep one path for
// each number of lines before and after a column's end. Nothing is lost for a paragraph that is divided at most once.
#pragma once

#include "breaking/lattice.h"

namespace quoin::breaking {

/// Either part of a paragraph may run up to so many lines long or short.
constexpr int most_looseness = 2;

/// Ends that lie on different sides of one of the `fences` are never compared: a note's call is such a mark.
Lattice thinned(const Lattice& all, std::span<const std::uint32_t> fences, const Weights& weights);

} // namespace quoin::breaking
