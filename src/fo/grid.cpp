#include "fo/grid.h"

#include <algorithm>

namespace quoin::fo {
namespace {

constexpr int last_column = std::numeric_limits<std::uint16_t>::max();

std::uint16_t column_of(const Style& style, int otherwise) {
    const int given = style.integer(Property::column_number);
    return static_cast<std::uint16_t>(std::min(given > 0 ? given : otherwise, last_column));
}

} // namespace

void Grid::place(Node& node) {
    const Style& style = *node.style;
    switch (node.kind) {
    case Kind::table_column:
        node.column = column_of(style, next_column_);
        next_column_ = static_cast<int>(
            std::min<std::int64_t>(node.column + (std::int64_t{style.integer(Property::number_columns_repeated)} *
                                                  style.integer(Property::number_columns_spanned)),
                                   last_column));
        break;
    case Kind::table_row:
        start_row();
        row_used_ = true;
        node.row = row_;
        break;
    case Kind::table_cell: place_cell(node); break;
    case Kind::retrieve_table_marker: node.column = column_of(style, free_column()); break;
    default: break;
    }
}

void Grid::place_cell(Node& cell) {
    const Style& style = *cell.style;
    const Node* holder = cell.parent;
    while (holder->kind == Kind::wrapper) {
        holder = holder->parent;
    }
    const bool loose = holder->kind != Kind::table_row; // only then do starts-row and ends-row count
    if (loose && (row_ended_ || (row_used_ && style.flag(Property::starts_row)))) {
        start_row();
    }
    cell.row = row_;
    cell.column = column_of(style, free_column());
    next_column_ = cell.column + style.integer(Property::number_columns_spanned);
    free_from_row_.resize(std::max(free_from_row_.size(), static_cast<std::size_t>(next_column_)));
    const std::int64_t free_from = std::int64_t{row_} + style.integer(Property::number_rows_spanned);
    for (std::size_t column = cell.column; column < static_cast<std::size_t>(next_column_); ++column) {
        free_from_row_[column] = std::max(free_from_row_[column], free_from);
    }
    row_used_ = true;
    row_ended_ = !loose || style.flag(Property::ends_row);
}

void Grid::start_row() {
    row_ += row_used_ ? 1 : 0;
    next_column_ = 1;
}

int Grid::free_column() const {
    auto column = static_cast<std::size_t>(next_column_);
    while (column < free_from_row_.size() && free_from_row_[column] > row_) {
        ++column;
    }
    return static_cast<int>(column);
}

} // namespace quoin::fo
