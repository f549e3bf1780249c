#include "pdf/table_tags.h"

#include <algorithm>
#include <utility>

namespace quoin::pdf {
namespace {

/// The slots that the cells of one group of rows take, row by row.
class Slots {
public:
    [[nodiscard]] bool is_taken(std::size_t row, std::size_t column) const {
        return column < free_from_.size() && free_from_[column] > row;
    }
    void take(std::size_t row, const CellPlace& place) {
        free_from_.resize(std::max(free_from_.size(), place.column + place.columns));
        std::fill_n(free_from_.begin() + static_cast<std::ptrdiff_t>(place.column), place.columns, row + place.rows);
    }
    [[nodiscard]] std::size_t width() const { return free_from_.size(); }

private:
    std::vector<std::size_t> free_from_; ///< by column: the first row in which it is free
};

/// A row in which no cell starts has nothing to be read. Spans count only the other rows, and end with their group.
void drop_empty_rows(Element& group) {
    const auto is_empty = [](const Kid& row) { return row.element->kids.empty(); };
    std::vector<std::size_t> kept_before{0}; // by row
    for (const Kid& row : group.kids) {
        kept_before.push_back(kept_before.back() + (is_empty(row) ? 0 : 1));
    }
    for (std::size_t row = 0; row < group.kids.size(); ++row) {
        for (const Kid& cell : group.kids[row].element->kids) {
            std::size_t& rows = cell.element->cell.rows;
            rows = kept_before[std::min(row + rows, group.kids.size())] - kept_before[row];
        }
    }
    std::erase_if(group.kids, is_empty);
}

/// As in layout, a cell that overlaps another is moved or narrowed. Returns the width.
std::size_t settle_cells(Element& group) {
    Slots slots;
    for (std::size_t row = 0; row < group.kids.size(); ++row) {
        for (const Kid& cell : group.kids[row].element->kids) {
            CellPlace& place = cell.element->cell;
            while (slots.is_taken(row, place.column)) {
                ++place.column;
            }
            std::size_t columns = 1;
            while (columns < place.columns && !slots.is_taken(row, place.column + columns)) {
                ++columns;
            }
            place.columns = columns;
            slots.take(row, place);
        }
    }
    return slots.width();
}

/// Gives each run of open slots in a row one empty cell.
void fill_gaps(Element& group, std::size_t width) {
    Slots slots;
    for (std::size_t row = 0; row < group.kids.size(); ++row) {
        Element& cells = *group.kids[row].element;
        const bool only_heads = std::ranges::all_of(cells.kids, [](const Kid& kid) { return kid.type() == "TH"; });
        for (const Kid& cell : cells.kids) {
            slots.take(row, cell.element->cell);
            // A first row of nothing but headers heads the columns, even outside an fo:table-header.
            cell.element->cell.heads_column |= row == 0 && only_heads && cells.kids.size() > 1;
        }
        Element* gap = nullptr;
        for (std::size_t column = 0; column < width; ++column) {
            if (slots.is_taken(row, column)) {
                gap = nullptr;
            } else if (gap != nullptr) {
                ++gap->cell.columns;
            } else {
                gap = &cells.imply("TD");
                gap->cell.column = column;
            }
        }
        std::ranges::sort(cells.kids, {}, [](const Kid& kid) { return kid.element->cell.column; });
    }
}

/// A table has at most one head and one foot, and with either of them a body.
void settle_groups(Element& table) {
    for (const std::string_view type : {"THead", "TFoot"}) {
        bool seen = false;
        for (const Kid& group : table.kids) {
            if (group.type() == type && std::exchange(seen, true)) {
                group.element->type = "TBody";
            }
        }
    }
    if (!table.kids.empty() && std::ranges::count(table.kids, "TBody", &Kid::type) == 0) {
        table.imply("TBody");
        std::ranges::stable_partition(table.kids, [](const Kid& group) { return group.type() != "TFoot"; });
    }
}

} // namespace

void make_regular(Element& table) {
    settle_groups(table);
    std::size_t width = 0;
    for (const Kid& group : table.kids) {
        drop_empty_rows(*group.element);
        width = std::max(width, settle_cells(*group.element));
    }
    for (const Kid& group : table.kids) {
        fill_gaps(*group.element, width);
    }
}

Dictionary cell_attributes(const Element& cell) {
    Dictionary entries;
    for (const auto& [key, count] : {std::pair("ColSpan", cell.cell.columns), {"RowSpan", cell.cell.rows}}) {
        if (count > 1) {
            entries.push_back({key, std::to_string(count)});
        }
    }
    if (cell.type == "TH") {
        entries.push_back({"Scope", cell.cell.heads_column ? "/Column" : "/Row"});
    }
    if (!entries.empty()) {
        entries.push_back({"O", "/Table"});
    }
    return entries;
}

} // namespace quoin::pdf
