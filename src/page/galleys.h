// The galleys of one flow, made as each width is first needed.
#pragma once

#include "page/columns.h"
#include "page/inserts.h"
#include "page/task.h"

#include <array>
#include <deque>

namespace quoin::page {

/// By a band's galley and number of columns, its two ends, the violations allowed and the level of effort.
using Balances =
    std::map<std::tuple<const galley::Galley*, int, galley::Cursor, galley::Cursor, breaking::Cost, std::uint8_t>,
             std::vector<BalancedBand>>;

/// How many notes and floats the text before some place calls.
struct Called {
    std::size_t notes = 0;
    std::size_t floats = 0;
};

/// The counts for the places that were last asked about, by a hash of their box and mark. Competing pages end at much
/// the same places.
using RecentCalls = std::array<std::pair<std::pair<std::uint32_t, std::uint32_t>, Called>, 512>;

/// What one region draws on.
struct Supply {
    const Region* region = nullptr;
    galley::Galley* column = nullptr;
    galley::Galley* span = nullptr; ///< the same, in a region of one column
    Inserts* notes = nullptr;
    Inserts* floats = nullptr;
    Balances* balances = nullptr;
    Columns* columns = nullptr;
    RecentCalls* calls = nullptr; ///< null if the flow has neither notes nor floats

    [[nodiscard]] Called called(const galley::Cursor& body) const;
};

class Galleys {
public:
    explicit Galleys(const Task& task);

    Supply supply(const Region& region);
    /// Drops the balances of bands that start before a box, and the answers that can be worked out again.
    void forget(std::uint32_t box);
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
    std::unique_ptr<RecentCalls> calls_;
};

} // namespace quoin::page
