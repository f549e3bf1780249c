// The galleys of one flow, made as each width is first needed.
#pragma once

#include "page/columns.h"
#include "page/inserts.h"
#include "page/task.h"

#include <deque>

namespace quoin::page {

/// The least height of a band of columns: by its galley and number of columns, its two ends and the level of effort.
using Balances = std::map<std::tuple<const galley::Galley*, int, galley::Cursor, galley::Cursor, std::uint8_t>, Length>;

/// What one region draws on.
struct Supply {
    const Region* region = nullptr;
    galley::Galley* column = nullptr;
    galley::Galley* span = nullptr; ///< the same, in a region of one column
    Inserts* notes = nullptr;
    Inserts* floats = nullptr;
    Balances* balances = nullptr;
    Columns* columns = nullptr;
};

class Galleys {
public:
    explicit Galleys(const Task& task);

    Supply supply(const Region& region);
    /// Drops what is remembered of bands that start before a box.
    void forget(std::uint32_t box) {
        columns_.forget();
        std::erase_if(balances_, [&](const auto& entry) { return std::get<2>(entry.first).box < box; });
    }
    /// All have the same boxes. The first was asked for first.
    [[nodiscard]] std::deque<galley::Galley>& bodies() { return bodies_; }

private:
    galley::Galley& body(const Region& region, Length width);
    [[nodiscard]] galley::Context context(const Region& region, Length width) const;
    Inserts& inserts(std::deque<Inserts>& all, const Region& region, bool notes);

    const Task& task_;
    std::vector<const fo::Node*> notes_;
    std::vector<const fo::Node*> floats_;
    std::deque<galley::Galley> bodies_;
    std::deque<Inserts> note_galleys_;
    std::deque<Inserts> float_galleys_;
    Balances balances_;
    Columns columns_;
};

} // namespace quoin::page
