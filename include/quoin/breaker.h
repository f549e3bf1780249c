// Quoin's line breaker on its own: the method of Knuth and Plass over boxes, glue and penalties.
#pragma once

#include "quoin/quoin.h"

#include <span>
#include <variant>

#pragma GCC visibility push(default)
namespace quoin::breaker {

// Lengths are in points, and count to a thousandth.

struct Box {
    double width = 0;
};

/// A line may end at glue that follows a box. Glue vanishes at either end of a line.
struct Glue {
    double width = 0;
    double stretch = 0;
    double shrink = 0;
};

/// A place where a line may end.
struct Penalty {
    double width = 0;          ///< added to a line that ends here
    std::int64_t demerits = 0; ///< on the scale of docs/profiles.md
    bool hyphen = false;       ///< such ends cost more in a row
    bool forced = false;
};

using Item = std::variant<Box, Glue, Penalty>;

struct Line {
    std::size_t end = 0; ///< the index of the item at which it ends; for the last line, the number of items
    /// The part of its stretch that fills it, or if negative, of its shrink. A short line before a forced break has 0.
    /// It is infinite if the line lacks the stretch or shrink that it needs.
    double ratio = 0;
};

/// `widths` are those of the first lines, and the last of them serves for the rest. Throws `std::invalid_argument` if
/// there is none.
std::vector<Line> break_lines(std::span<const Item> items, std::span<const double> widths,
                              LinePolicy policy = LinePolicy::total_fit);

} // namespace quoin::breaker
#pragma GCC visibility pop
