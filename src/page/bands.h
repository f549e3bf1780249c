// The ways to fill the main-reference-area of a page: bands of columns, and bands that span them (XSL 6.4.14).
#pragma once

#include "page/galleys.h"
#include "page/plan.h"

namespace quoin::page {

class Bands {
public:
    struct Way {
        galley::Cut cut; ///< the last
        /// Of everything but the filling of the page as a whole.
        breaking::Cost cost;
        Length above;      ///< the height of the earlier bands
        Elastic height;    ///< of the last band
        bool full = false; ///< the last band is one of several columns, which took all their room
        std::uint32_t last_column = none;
        Length spare; ///< the most that a column of the last band lacks, unless it ends the band
    };

    Bands(const Supply& supply, const Task& task, const Effort& effort)
        : supply_(supply), task_(task), effort_(effort) {}

    /// `load` is the room that notes need if the page ends at a cursor. Only a band of one column can heed it.
    std::vector<Way> fill(const galley::Cursor& from, Length height, const galley::Room::Load& load);
    /// Adds one band of several columns. With `balancing`, they are judged by how even they are.
    std::vector<Way> fill_columns(const Way& start, Length height, bool balancing);

    /// The columns of a way, from its first.
    [[nodiscard]] std::vector<ColumnChoice> choices(std::uint32_t last_column) const;
    /// Spells out the columns of a way. The last band, if it is of one column, is set to `last_height`.
    [[nodiscard]] std::vector<ColumnPlan> plan(std::uint32_t last_column, Length last_height) const;

private:
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    struct Column {
        std::uint32_t request;
        std::uint32_t cut;
        std::uint32_t previous;
    };

    std::uint32_t record(ColumnRequest request);
    std::vector<Way> fill_across(const Way& start, Length height, const galley::Room::Load& load);
    std::vector<Way> add_column(std::span<const Way> ways, ColumnRequest request, std::vector<Way>& done);
    [[nodiscard]] bool wants_balance(const Way& way, const galley::Cursor& from) const;
    std::vector<Way> balanced(const Way& start, const Way& whole, Length room);
    void add_band(const Way& start, Length height, const galley::Room::Load& load, std::vector<Way>& result,
                  std::vector<Way>& open);

    Supply supply_;
    const Task& task_;
    const Effort& effort_;
    std::vector<ColumnRequest> requests_;
    std::vector<Column> columns_;
};

} // namespace quoin::page
