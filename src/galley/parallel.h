// Galleys side by side: the label and body of a list item, or the table rows that row spans tie together.
#pragma once

#include "galley/cuts.h"
#include <set>

namespace quoin::galley {

struct TablePart;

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
    Galley galley;
    Length drop;          ///< aligns its first baseline with those beside it
    bool follows = false; ///< it has no room beside the cell before it, and begins where that one ends
};

struct Row {
    const fo::Node* node = nullptr;
    Length least;   ///< height
    Parting before; ///< of a break between it and the row above
    Parting within;
    std::vector<std::uint32_t> cells; ///< those that cover it
};

struct Parallel {
    std::vector<Row> rows;
    std::vector<Cell> cells; ///< by first row
    /// Null outside tables.
    std::shared_ptr<const TablePart> part;
    std::uint32_t first_row = 0; ///< in the part
    bool prepared = false;
    bool backs_up = false; ///< some space in it is negative, so a part of it may be higher than the whole
    std::set<std::vector<Cursor>> places; ///< those that its slices have led to
};

/// The part of a cell that a column holds.
struct CellPortion {
    std::uint32_t cell = 0;
    Length top; ///< of its place in the grid
    Length height;
    bool is_first = true;
    bool is_last = true;
    Fragment content; ///< without portions if nothing of it falls here
};

/// The part of a parallel box that a column holds.
struct Strip {
    const Parallel* box = nullptr;
    std::uint32_t first_row = 0;
    std::vector<Length> lines; ///< the grid lines, one more than there are rows
    bool cut_before = false;   ///< its first row began in an earlier column
    bool cut_after = false;
    std::vector<CellPortion> cells;
};

/// The row that a place lies in or before.
std::uint32_t row_of(const Place& place);

/// Where a cell stands at a place, if it covers that row.
Cursor cursor_of(const Parallel& box, const Place& place, std::uint32_t cell, const Cursor& otherwise);

void prepare_parallel(Parallel& box);
void slice_parallel(Parallel& box, const Place& from, const breaking::Weights& weights, Slices& result);
Strip spell_parallel(Parallel& box, const Place& from, const Slice& slice, Length ceiling);

} // namespace quoin::galley
