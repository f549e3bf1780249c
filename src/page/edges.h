// The graph of the page search: a node is a state to resume from, and an edge is a page.
#pragma once

#include "page/filler.h"
#include "page/plan.h"

namespace quoin::page {

/// Whatever affects later pages, and nothing else, so that equal states can merge.
struct State {
    Progress at;
    MasterState master;
    Parity wanted = Parity::any; ///< of the next page with content, after break-before="odd-page" or the like
    std::int8_t spread = 0;      ///< the lines by which the facing page ran long
    bool settled = true;         ///< no note or float is waiting
    bool finished = false;
    std::uint8_t slot = 0; ///< which of the flow's regions on this page

    bool operator==(const State&) const = default;
};

/// How far from their optimum it could pay to set paragraphs, to lower the cost of a page.
enum class Mending : std::uint8_t { none, moderate, utmost };

/// A page.
struct Edge {
    State next;
    Content content;
    breaking::Cost cost;
    breaking::Cost ahead;   ///< what the next page is sure to pay for this break
    double progress = 0;    ///< orders states within one box
    bool blank = false;     ///< it is there only to make the next page odd, even or larger
    std::int8_t spread = 0; ///< the lines by which it runs long
    std::int8_t level = 0;  ///< of the effort that found it
    Mending mending = Mending::none;
};

class Pages {
public:
    Pages(const Task& task, Galleys& galleys);

    [[nodiscard]] State start();
    /// Appends the pages that can follow `state`. There is always one.
    void edges(const State& state, const Effort& effort, std::vector<Edge>& out);
    /// One of those pages, with its master and the places of its columns.
    [[nodiscard]] PagePlan plan(const State& state, const Edge& edge);

    /// What the pages in the run of the sequence draw on.
    [[nodiscard]] const Supply& main_supply() const { return main_; }
    [[nodiscard]] galley::Galley& main_galley() const { return *main_.column; }
    /// Whether the flow gets the same room whichever master is chosen.
    [[nodiscard]] bool is_uniform() const;

private:
    [[nodiscard]] const Region* region_of(const Master& master, std::size_t slot = 0) const;
    [[nodiscard]] const Region* region_of(const MasterState& state, bool last, std::size_t slot = 0) const;
    void add_blank(const State& state, const breaking::Cost& cost, std::vector<Edge>& out) const;
    void add_pages(const State& state, const Effort& effort, bool last, bool both, std::int8_t spread,
                   std::vector<Edge>& out);

    const Task& task_;
    Galleys& galleys_;
    Supply main_;
};

} // namespace quoin::page
