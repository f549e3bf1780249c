// Gives each table cell its row and column as it is read (XSL 6.7.10, 7.28.8).
#pragma once

#include "fo/node.h"

#include <vector>

namespace quoin::fo {

/// The slots of one table header, body or footer, or the columns of one table.
class Grid {
public:
    explicit Grid(int first_column = 1) : next_column_(first_column) {}

    /// Sets `row` and `column` on rows, cells, columns and table markers, and passes over other nodes.
    void place(Node& node);

private:
    void place_cell(Node& cell);
    void start_row();
    [[nodiscard]] int free_column() const;

    std::vector<std::int64_t> free_from_row_; ///< by column
    std::uint32_t row_ = 0;
    int next_column_;
    bool row_used_ = false;
    bool row_ended_ = false;
};

} // namespace quoin::fo
