// The search for the cheapest pages of a page-sequence: a shortest path over `Pages`.
#pragma once

#include "base/workers.h"
#include "page/stretch.h"

namespace quoin::page {

class Search {
public:
    /// Makes the galleys, and sets idle threads to prepare their boxes. None of that depends on the outset.
    Search(Task task, Workers& workers);

    /// Call it once. The plan points into this object.
    Plan run(const Outset& outset);

private:
    /// A way through all the stretches so far. Their pages are kept as a tree, since ways share their beginnings.
    struct Way {
        State state;
        breaking::Cost total;
        std::uint32_t last_page = Entry::none;
        std::size_t page_count = 0;
    };
    struct Chained {
        PagePlan page;
        std::uint32_t previous;
    };

    void prepare(std::size_t batch);
    void cross(std::uint32_t begin, std::uint32_t end);
    void explain_last(const State& state, std::span<const Entry* const> rest, std::size_t place, std::uint32_t end_box);

    Task task_;
    Workers& workers_;
    Galleys galleys_;
    Pages pages_;
    std::vector<Way> ways_;
    std::vector<Chained> chained_;
    std::array<galley::Galley*, 3> prepared_; ///< in the order in which the search needs them
    Workers::Loop preparation_;
};

} // namespace quoin::page
