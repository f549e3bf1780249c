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
    std::map<std::tuple<const galley::Galley*, int, galley::Cursor, galley::Cursor, breaking::Cost, std::int8_t>,
             std::vector<Body>>;

/// How many notes and floats the text before some place calls.
struct Called {
    std::size_t notes = 0;
    std::size_t floats = 0;
};

/// The notes and before-floats of a flow, in the order of their calls.
struct Calls {
    std::vector<const fo::Node*> notes;
    std::vector<const fo::Node*> floats;
    std::vector<std::size_t> notes_before; ///< by anchor, and for the end
    /// The counts for the places that were last asked about, by a hash of their box and mark. Competing pages end at
    /// much the same places.
    std::vector<std::pair<std::pair<std::uint32_t, std::uint32_t>, Called>> recent;
};

/// What one region draws on.
struct Supply {
    const Region* region = nullptr;
    galley::Galley* column = nullptr;
    galley::Galley* span = nullptr; ///< the same, in a region of one column
    Inserts* notes = nullptr;
    Inserts* floats = nullptr;
    Balances* balances = nullptr;
    Columns* columns = nullptr;
    Calls* calls = nullptr;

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
    std::vector<galley::Latitude> latitudes_;
    std::deque<galley::Galley> bodies_;
    std::deque<Inserts> note_galleys_;
    std::deque<Inserts> float_galleys_;
    Balances balances_;
    Columns columns_;
    Calls calls_;
};

} // namespace quoin::page
