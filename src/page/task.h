// What the page search is asked.
#pragma once

#include "galley/galley.h"
#include "page/automaton.h"

namespace quoin::page {

enum class Parity : std::uint8_t { any, odd, even };

constexpr bool allows(Parity parity, bool odd) {
    return parity == Parity::any || (parity == Parity::odd) == odd;
}

/// The bounds on the search for one page. All are counts, so the result never depends on the machine.
struct Effort {
    breaking::Demerits tolerance = 0; ///< how far above its optimum a paragraph may be set
    int window = 1;                   ///< see `galley::Room`
    std::size_t variants = 6;         ///< see `galley::Latitude`
    std::size_t beam = 16;            ///< states kept after each page
    std::size_t per_line = 3;         ///< of those, how many may end at the same line of the text
    std::size_t look_back = 0;        ///< the pages before a fault that are tried again with this effort
    std::size_t look_ahead = 0;       ///< and the pages after it
    std::int8_t level = 0;            ///< its place among the efforts, which the search fills in
};

/// The first serves every page. Each later one is made only where the one before found no clean way.
inline std::vector<Effort> standard_efforts() {
    return {{.tolerance = 100'000, .window = 1, .variants = 4, .beam = 6, .per_line = 2},
            {.tolerance = 3'000'000,
             .window = 2,
             .variants = 8,
             .beam = 40,
             .per_line = 5,
             .look_back = 10,
             .look_ahead = 3},
            {.tolerance = 100'000'000,
             .window = 3,
             .variants = 12,
             .beam = 100,
             .per_line = 8,
             .look_back = 10,
             .look_ahead = 1}};
}

/// What depends on the page-sequences before.
struct Outset {
    bool starts_odd = true;
    Parity last_page = Parity::any; ///< from force-page-count
    std::size_t pages_before = 0;
    std::optional<std::size_t> explain; ///< a page, from 0
};

struct Task {
    const fo::Node* flow = nullptr;
    std::vector<const fo::Node*> later_flows; ///< which follow it in the same regions
    std::vector<std::string_view> regions;    ///< filled in turn on each page
    bool knows_last = true;                   ///< its last page is that of the sequence
    const Automaton* masters = nullptr;
    const galley::Environment* environment = nullptr;
    PagePolicy policy = PagePolicy::joint;
    std::vector<Effort> efforts = standard_efforts();
    std::function<void(std::uint32_t box)> reach; ///< see `galley::Room`
    Outset outset;                                ///< not known until the search begins

    /// The height of a line of the flow.
    [[nodiscard]] Length line() const { return std::max(flow->style->line_height().optimum, 6_pt); }
};

} // namespace quoin::page
