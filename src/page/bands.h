// The ways to fill the main-reference-area of a page: bands of columns, and bands that span them (XSL 6.4.14).
#pragma once

#include "page/galleys.h"

namespace quoin::page {

class Bands {
public:
    Bands(const Supply& supply, const Task& task, const Effort& effort)
        : supply_(supply), task_(task), effort_(effort) {}

    /// `load` is the room that notes need if the page ends at a cursor. Only a band of one column can heed it.
    std::vector<Body> fill(const galley::Cursor& from, Length height, const galley::Room::Load& load);
    /// Adds one band of several columns. With `balancing`, they are judged by how even they are.
    std::vector<Body> fill_columns(const Body& start, Length height, bool balancing);

private:
    std::vector<Body> fill_across(const Body& start, Length height, const galley::Room::Load& load);
    std::vector<Body> add_column(std::span<const Body> ways, ColumnRequest request, std::vector<Body>& done);
    [[nodiscard]] bool wants_balance(const Body& way, const galley::Cursor& from) const;
    std::vector<Body> balanced(const Body& start, const Body& whole, Length room);
    void add_band(const Body& start, Length height, const galley::Room::Load& load, std::vector<Body>& result,
                  std::vector<Body>& open);

    const Supply& supply_;
    const Task& task_;
    const Effort& effort_;
};

} // namespace quoin::page
