#include "galley/grid.h"
#include "base/bounds.h"
#include "fo/document.h"

namespace quoin::galley {
namespace {

using fo::Kind;
using fo::Property;

void check_limit(std::uint64_t count, Limit limit, const Limits& limits, const fo::Node& node) {
    if (count > limits.*limit) {
        throw Error((limit == &Limits::table_span ? "a cell spans " : "a table has ") + more_than(limits, limit),
                    node.position);
    }
}

class PartReader {
public:
    PartReader(TablePart& part, const Context& context, const Environment& environment)
        : part_(part), context_(context), diagnostics_(*environment.lines.diagnostics),
          limits_(environment.document->limits()) {}

    void read(std::span<const fo::Node> nodes) {
        for (const fo::Node& node : nodes) {
            switch (node.kind) {
            case Kind::marker:
            case Kind::foreign:
            case Kind::change_bar_begin:
            case Kind::change_bar_end:
            case Kind::index_range_begin:
            case Kind::index_range_end: break;
            case Kind::wrapper: read(node.children); break;
            case Kind::retrieve_table_marker:
                if (const fo::Node* marker = context_.retrieve ? (*context_.retrieve)(node) : nullptr) {
                    read(marker->children);
                }
                break;
            case Kind::table_row:
                if (!node.style->is(Property::visibility, fo::Keyword::collapse)) {
                    read_row(node);
                }
                break;
            default: add_cell(node);
            }
        }
    }

    void finish() {
        for (GridCell& cell : part_.cells) {
            if (cell.end_row > part_.rows.size()) {
                diagnostics_.warn(cell.node->position, "a cell spans more rows than follow it; it ends with the last");
                cell.end_row = static_cast<std::uint32_t>(part_.rows.size());
            }
            check_limit(std::max(cell.end_row - cell.row, cell.end_column - cell.column), &Limits::table_span, limits_,
                        *cell.node);
        }
    }

private:
    void start_row(const fo::Node* node) {
        part_.rows.push_back(node);
        next_column_ = 0;
        row_open_ = true;
    }

    void read_row(const fo::Node& row) {
        start_row(&row);
        read(row.children);
        row_open_ = false;
    }

    [[nodiscard]] bool is_taken(std::uint32_t column) const {
        return column < taken_until_.size() && taken_until_[column] >= part_.rows.size();
    }

    void add_cell(const fo::Node& node) {
        if (node.kind == Kind::text && std::ranges::all_of(node.text, [](char c) { return c >= 0 && c <= ' '; })) {
            return;
        }
        const bool is_cell = node.kind == Kind::table_cell;
        const fo::Style& style = *node.style;
        const auto count = [&](Property property) {
            return is_cell ? static_cast<std::uint32_t>(style.integer(property)) : 1;
        };
        if (!is_cell) {
            diagnostics_.warn(node.position, "content stands in a table outside any fo:table-cell; it is given one");
        }
        if (!row_open_ || (part_.rows.back() == nullptr && is_cell && style.flag(Property::starts_row))) {
            start_row(nullptr);
        }
        const std::uint32_t asked = is_cell ? count(Property::column_number) : 0;
        std::uint32_t column = asked > 0 ? asked - 1 : next_column_;
        while (is_taken(column)) {
            ++column;
        }
        std::uint32_t end = column + 1;
        while (end < column + count(Property::number_columns_spanned) && !is_taken(end) &&
               end <= limits_.table_columns) {
            ++end;
        }
        if ((asked > 0 && column != asked - 1) || end - column < count(Property::number_columns_spanned)) {
            diagnostics_.warn(node.position, "a cell overlaps another; it is moved or narrowed");
        }
        check_limit(end, &Limits::table_columns, limits_, node);
        const auto row = static_cast<std::uint32_t>(part_.rows.size() - 1);
        part_.cells.push_back({&node, row, row + count(Property::number_rows_spanned), column, end});
        part_.width = std::max(part_.width, end);
        taken_until_.resize(part_.width);
        std::fill(taken_until_.begin() + column, taken_until_.begin() + end, part_.cells.back().end_row);
        next_column_ = end;
        row_open_ = part_.rows.back() != nullptr || !is_cell || !style.flag(Property::ends_row);
    }

    TablePart& part_;
    const Context& context_;
    Diagnostics& diagnostics_;
    const Limits& limits_;
    std::vector<std::uint32_t> taken_until_; ///< by column: the first row in which it is free again
    std::uint32_t next_column_ = 0;
    bool row_open_ = false;
};

} // namespace

TablePart read_part(const fo::Node& node, std::span<const fo::Node> children, const Context& context,
                    const Environment& environment) {
    TablePart part{&node};
    PartReader reader(part, context, environment);
    reader.read(children);
    reader.finish();
    return part;
}

Columns read_columns(const fo::Node& table, std::size_t count, std::size_t rows, const Limits& limits) {
    Columns columns{.table = &table, .collapse = !table.style->is(Property::border_collapse, fo::Keyword::separate)};
    if (!columns.collapse) {
        const fo::Separation separation = table.style->border_separation();
        columns.separation = {separation.inline_progression, separation.block_progression};
    }
    const auto reserve = [&](std::size_t size) {
        columns.single.resize(std::max(columns.count(), size));
        columns.group.resize(columns.count());
    };
    reserve(std::max<std::size_t>(count, 1));
    for (const fo::Node& child : table.children) {
        if (child.kind == Kind::table_column) {
            const auto span = static_cast<std::size_t>(child.style->integer(Property::number_columns_spanned));
            const std::size_t first = child.column - 1U;
            const std::size_t end =
                first + (span * static_cast<std::size_t>(child.style->integer(Property::number_columns_repeated)));
            check_limit(end, &Limits::table_columns, limits, child);
            reserve(end);
            std::ranges::fill(std::span(span > 1 ? columns.group : columns.single).subspan(first, end - first), &child);
        }
    }
    check_limit(rows * columns.count(), &Limits::table_slots, limits, table);
    return columns;
}

} // namespace quoin::galley
