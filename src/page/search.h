// The search for the cheapest pages of a page-sequence: a shortest path over `Pages`.
#pragma once

#include "base/workers.h"
#include "page/beam.h"

namespace quoin::page {

class Search {
public:
    /// Makes the galleys, and sets idle threads to prepare their boxes. None of that depends on the outset.
    Search(Task task, Workers& workers);

    /// Receives pages in order. They point into the galleys.
    using Sink = std::function<void(std::vector<PagePlan>)>;

    /// Call it once. With `streams`, pages come as they are settled, and are void once the sink returns; otherwise all
    /// come at the end, and last as long as this object.
    breaking::Cost run(const Outset& outset, bool streams, const Sink& sink);

private:
    /// A way through all the stretches so far. Their pages are kept as a tree, since ways share their beginnings.
    struct Path {
        State state;
        breaking::Cost total;
        std::uint32_t last_page = Arrival::none;
        std::size_t page_count = 0;
    };
    struct Chained {
        PagePlan page;
        std::uint32_t previous;
        std::uint32_t first_needed; ///< the first box that later pages draw on
    };

    void prepare(std::size_t batch);
    void reach(std::uint32_t box);
    void cross(std::uint32_t end_box, const std::function<void()>& settled);
    Path follow(std::span<const Arrival* const> path, std::uint32_t end_box);
    void flush(std::size_t least, const Sink& sink);
    breaking::Cost cost_onwards(const State& state, const breaking::Cost& cost, std::uint32_t end_box);
    void explain_last(const State& state, const Edge& chosen, const breaking::Cost& onwards, std::uint32_t end_box);

    Task task_;
    Workers& workers_;
    Galleys galleys_;
    Pages pages_;
    std::vector<Path> paths_;
    std::vector<Chained> chained_;
    std::uint32_t flushed_ = Arrival::none;   ///< the last page that the sink has had
    std::uint32_t released_ = 0;              ///< boxes
    std::uint32_t reached_ = 0;               ///< boxes that are known to be prepared
    std::array<galley::Galley*, 3> prepared_; ///< in the order in which the search needs them
    std::size_t inserts_;                     ///< the boxes of notes and floats
    Workers::Loop preparation_;
};

} // namespace quoin::page
