// One of the galleys that stand side by side in a row, and the parts of it that a column could hold.
#pragma once

#include "galley/cuts.h"

namespace quoin::galley {

/// A cut of a cell.
struct CellOffer {
    Cut cut;       ///< without the keep that its break fails, which the row pays once for all its cells
    Length height; ///< of the cell's place in the grid, if that goes on in the next column
    Length whole;  ///< and if it ends here; unbounded unless the cut takes all the rest
};

/// The first takes nothing.
using CellOffers = std::shared_ptr<const std::vector<CellOffer>>;

struct Cell {
    const fo::Node* node = nullptr; ///< null for content that stood outside any cell
    std::uint32_t row = 0;
    std::uint32_t end_row = 1;
    Length x; ///< of its place in the grid, from the content rectangle round the box
    Length width;
    Edges<Length> inset;     ///< from there to its content rectangle
    Edges<Length> cut_inset; ///< the same where a break cuts it
    Length least;            ///< the least height of its content rectangle
    bool on_baseline = false;
    bool goes_under = false; ///< it is a list body without room, and starts below all that is left of its label
    Galley galley;
    Length drop;     ///< from the top of its content rectangle to its content
    Length cut_drop; ///< the same where it resumes

    /// Where it resumes, if it does, and the fields of a `Room` that differ between calls.
    using Question = std::tuple<Length, Length, int, bool, bool, std::optional<Strand>>;
    /// Pages that end in different places of one cell mostly ask the same of the others.
    std::vector<std::pair<Question, CellOffers>> known;
};

/// `begun` is null at the cell's start. The room is measured from the top of the cell's place in the grid.
CellOffers offers_of(Cell& cell, const Strand* begun, Room room);

} // namespace quoin::galley
