#include "page/search.h"

#include "galley/slices.h"
#include "page/edges.h"

#include "page/explain.h"
#include <array>
#include <numeric>
#include <tuple>

namespace quoin::page {
namespace {

using breaking::Cost;

constexpr std::uint32_t none = ~std::uint32_t{0};

/// The cheapest known way to a state.
struct Entry {
    Edge edge; ///< the page that led here
    Cost total;
    std::uint32_t previous = none;

    [[nodiscard]] Cost outlook() const { return total + edge.ahead; }
    [[nodiscard]] auto position() const { return std::pair(edge.next.at.body.box, edge.rank); }
};

/// A way through all the stretches so far. Their pages are kept as a tree, since ways share their beginnings.
struct Way {
    State state;
    Cost total;
    std::uint32_t last_page = none;
    std::size_t page_count = 0;
};

struct Chained {
    PagePlan page;
    std::uint32_t previous;
};

/// One round of the search over a stretch: the boxes up to the next forced page break, which every way must pass.
class Round {
public:
    Round(Pages& pages, const std::vector<Way>& starts, std::uint32_t end_box, const Effort& effort, PagePolicy policy,
          const Workers& workers)
        : pages_(pages), effort_(effort), end_box_(end_box), uniform_(pages.is_uniform()),
          is_final_(end_box == pages.main_galley().end().box) {
        for (const Way& way : starts) {
            entries_.push_back({{way.state}, way.total});
        }
        for (std::size_t begin = 0; begin < entries_.size();) {
            workers.heed_stop();
            const std::size_t end = entries_.size();
            candidates_.clear();
            for (std::size_t i = begin; i < end; ++i) {
                expand(static_cast<std::uint32_t>(i), policy);
            }
            admit();
            begin = end;
        }
        std::ranges::stable_sort(ends_, {}, &Entry::total);
    }

    /// The ways through, the cheapest first.
    [[nodiscard]] const std::vector<Entry>& ends() const { return ends_; }

    /// The entries of a way, from the start that it took to `end`.
    [[nodiscard]] std::vector<const Entry*> path(const Entry& end) const {
        std::vector<const Entry*> result{&end};
        while (result.back()->previous != none) {
            result.push_back(&entries_[result.back()->previous]);
        }
        std::ranges::reverse(result);
        return result;
    }

private:
    void expand(std::uint32_t index, PagePolicy policy) {
        const Entry& entry = entries_[index];
        if (is_beaten(entry)) {
            return;
        }
        edges_.clear();
        pages_.edges(entry.edge.next, effort_, edges_);
        if (policy == PagePolicy::eager) {
            const auto greed = [](const Edge& edge) {
                return std::tuple((edge.cost + edge.ahead).violations(), -std::int64_t{edge.next.at.floats.box},
                                  !edge.next.settled, -std::int64_t{edge.next.at.body.box}, ~edge.rank);
            };
            edges_ = {*std::ranges::min_element(edges_, {}, greed)};
        }
        for (const Edge& edge : edges_) {
            const Entry next{edge, entry.total + edge.cost, index};
            if (!(is_final_ ? edge.next.finished : edge.next.at.body.box == end_box_ && edge.next.settled)) {
                offer(next);
                continue;
            }
            const auto same = std::ranges::find(ends_, edge.next, [](const Entry& end) { return end.edge.next; });
            if (same == ends_.end()) {
                ends_.push_back(next);
            } else if (next.total < same->total) {
                *same = next;
            }
            best_end_ = std::min(best_end_.value_or(next.total), next.total);
        }
    }

    /// Most states are reached from many others. A candidate that finds its state in `recent_` keeps only the cheaper
    /// way, which spares `admit` nearly all of its sorting.
    void offer(const Entry& entry) {
        const galley::Cursor& body = entry.edge.next.at.body;
        std::uint32_t& known = recent_[((body.box * 2'654'435'761U) + (body.place.mark * 40'503U) +
                                        static_cast<std::uint32_t>(body.place.context.fitness)) %
                                       recent_.size()];
        if (known >= candidates_.size() || candidates_[known].edge.next != entry.edge.next ||
            candidates_[known].edge.rank != entry.edge.rank) {
            known = static_cast<std::uint32_t>(candidates_.size());
            candidates_.push_back(entry);
        } else if (entry.outlook() < candidates_[known].outlook()) {
            candidates_[known] = entry;
        }
    }

    /// Costs only grow. So if the state of the masters cannot matter afterwards, nothing dearer than a way through
    /// needs to be followed.
    [[nodiscard]] bool is_beaten(const Entry& entry) const {
        return (uniform_ || is_final_) && best_end_ && entry.total >= *best_end_;
    }

    /// Merges equal states and lets the most promising into the next layer. All have made the same number of pages, and
    /// lines are charged by their excess, so their costs are comparable.
    void admit() {
        order_.resize(candidates_.size());
        std::iota(order_.begin(), order_.end(), 0);
        // Furthest first, so that of two equally good ways the one with the fuller early pages is found first.
        std::ranges::sort(order_, [&](std::uint32_t i, std::uint32_t j) {
            const Entry& a = candidates_[i];
            const Entry& b = candidates_[j];
            return std::tuple(b.position(), a.outlook(), i) < std::tuple(a.position(), b.outlook(), j);
        });
        std::vector<Entry> layer;
        std::vector<Cost> costs;
        std::size_t line_start = 0;
        for (const std::uint32_t index : order_) {
            const Entry& entry = candidates_[index];
            if (layer.empty() || layer.back().position() != entry.position()) {
                line_start = layer.size();
            }
            // Several near-copies of one break would crowd out the ways that are a line ahead or behind.
            const auto line = std::span(layer).subspan(line_start);
            const auto same = [&](const Entry& other) { return other.edge.next == entry.edge.next; };
            if (line.size() < effort_.per_line && std::ranges::none_of(line, same)) {
                layer.push_back(entry);
                costs.push_back(entry.outlook());
            }
        }
        if (layer.size() <= effort_.beam) {
            entries_.insert(entries_.end(), layer.begin(), layer.end());
            return;
        }
        std::ranges::nth_element(costs, costs.begin() + static_cast<std::ptrdiff_t>(effort_.beam) - 1);
        const Cost limit = costs[effort_.beam - 1];
        // A way that lags may only have put off a cost that the others have paid, so those ahead of it stay too.
        std::optional<Cost> cheapest_ahead;
        std::size_t room = 2 * effort_.beam;
        for (const Entry& entry : layer) {
            const bool leads = !cheapest_ahead || entry.outlook() < *cheapest_ahead;
            if (leads || (entry.outlook() <= limit && room > 0)) {
                entries_.push_back(entry);
                room -= room > 0 ? 1 : 0;
            }
            cheapest_ahead = leads ? entry.outlook() : cheapest_ahead;
        }
    }

    Pages& pages_;
    const Effort& effort_;
    std::uint32_t end_box_;
    bool uniform_;
    bool is_final_;
    std::vector<Entry> entries_;
    std::vector<Entry> ends_;
    std::optional<Cost> best_end_;
    std::vector<Edge> edges_;
    std::vector<Entry> candidates_;
    std::array<std::uint32_t, 2039> recent_{}; ///< indices of candidates, by a hash of their states; they may be stale
    std::vector<std::uint32_t> order_;
};

class Search {
public:
    Search(const Task& task, Workers& workers)
        : task_(task), workers_(workers), plan_{std::make_shared<Galleys>(task)}, pages_(task, *plan_.galleys) {}

    Plan run() && {
        galley::Galley& galley = pages_.main_galley();
        const Supply& supply = pages_.main_supply();
        for (galley::Galley* each : {&galley, &supply.notes->galley(), &supply.floats->galley()}) {
            workers_.for_each(each->boxes.size(), [&](std::size_t box) {
                if (!each->boxes[box].spans) {
                    galley::prepare(*each, static_cast<std::uint32_t>(box));
                }
            });
        }
        ways_ = {{pages_.start()}};
        std::uint32_t begin = 0;
        for (std::uint32_t box = 1; box < galley.gaps.size(); ++box) {
            if (galley.gaps[box].parting.force >= galley::Force::page) {
                cross(begin, box);
                begin = box;
            }
        }
        plan_.cost = ways_[0].total;
        for (std::uint32_t page = ways_[0].last_page; page != none; page = chained_[page].previous) {
            plan_.pages.push_back(std::move(chained_[page].page));
        }
        std::ranges::reverse(plan_.pages);
        return std::move(plan_);
    }

private:
    void cross(std::uint32_t begin, std::uint32_t end) {
        std::vector<Way> best;
        for (std::size_t level = 0; level < task_.efforts.size(); ++level) {
            const Round round(pages_, ways_, end, task_.efforts[level], task_.policy, workers_);
            // A wider round can still lose its way in the beam.
            if (best.empty() || round.ends()[0].total < best[0].total) {
                best = record(round, task_.efforts[level], end);
            }
            if (task_.policy == PagePolicy::eager || level + 1 == task_.efforts.size() ||
                !widen(round.path(round.ends()[0]), task_.efforts[level + 1])) {
                break;
            }
        }
        ways_ = std::move(best);
        for (galley::Galley& galley : plan_.galleys->bodies()) {
            std::for_each(galley.boxes.begin() + begin, galley.boxes.begin() + end, galley::release);
        }
    }

    /// Spells out the pages now, while the lattices that they refer to are unchanged.
    std::vector<Way> record(const Round& round, const Effort& effort, std::uint32_t end_box) {
        std::vector<Way> ways;
        const std::size_t count = pages_.is_uniform() ? 1 : std::min(round.ends().size(), effort.beam);
        for (const Entry& end : std::span(round.ends()).first(count)) {
            const std::vector<const Entry*> path = round.path(end);
            const Way& start = *std::ranges::find(ways_, path[0]->edge.next, &Way::state);
            std::uint32_t last = start.last_page;
            for (std::size_t i = 1; i < path.size(); ++i) {
                chained_.push_back({pages_.plan(path[i - 1]->edge.next, effort, path[i]->edge.recipe), last});
                chained_.back().page.cost = path[i]->edge.cost;
                last = static_cast<std::uint32_t>(chained_.size() - 1);
                if (task_.explain == start.page_count + i - 1) {
                    explain_last(path[i - 1]->edge.next, std::span(path).subspan(i), i, effort, end_box);
                }
            }
            ways.push_back({end.edge.next, end.total, last, start.page_count + path.size() - 1});
        }
        return ways;
    }

    /// `rest` starts with the page that was recorded last, which is the `place`th of its stretch.
    void explain_last(const State& state, std::span<const Entry* const> rest, std::size_t place, const Effort& effort,
                      std::uint32_t end_box) {
        constexpr std::size_t pages_shown = 4;
        constexpr std::size_t most_rivals = 24;
        Effort wide = effort;
        wide.window += 2;
        std::vector<Edge> edges;
        pages_.edges(state, wide, edges);
        std::ranges::stable_sort(edges, {}, &Edge::cost);
        std::vector<Rival> rivals;
        for (auto edge = edges.begin(); edge != edges.end() && rivals.size() < most_rivals; ++edge) {
            const auto on_same_line = [&](const Edge& other) {
                return other.next.at.body.box == edge->next.at.body.box && other.rank == edge->rank;
            };
            if (std::count_if(edges.begin(), edge, on_same_line) > 1) {
                continue;
            }
            const bool arrives = edge->next.finished || (edge->next.at.body.box == end_box && edge->next.settled);
            rivals.push_back({pages_.plan(state, wide, edge->recipe),
                              arrives
                                  ? edge->cost
                                  : Round(pages_, {{edge->next, edge->cost}}, end_box, effort, task_.policy, workers_)
                                        .ends()[0]
                                        .total});
            rivals.back().page.cost = edge->cost;
        }
        std::vector<const PagePlan*> pages;
        for (const Chained& chained : std::span(chained_).last(std::min(place, pages_shown))) {
            pages.push_back(&chained.page);
        }
        const Cost onwards = std::accumulate(rest.begin(), rest.end(), Cost{}, [](const Cost& sum, const Entry* entry) {
            return sum + entry->edge.cost;
        });
        chained_.back().page.explanation = explain(pages, onwards, std::move(rivals));
    }

    /// Widens the lattices round each page that is not clean. Returns whether there is such a page.
    bool widen(const std::vector<const Entry*>& path, const Effort& effort) {
        galley::Galley& main = pages_.main_galley();
        std::vector<std::uint32_t> boxes;
        for (std::size_t page = 1; page < path.size(); ++page) {
            if (path[page]->edge.mendable) {
                const std::uint32_t first =
                    path[page - 1 - std::min(page - 1, effort.look_back)]->edge.next.at.body.box;
                const galley::Cursor& last = path[std::min(page + 1, path.size() - 1)]->edge.next.at.body;
                const std::uint32_t end = last.box + (last.place.is_start() ? 0 : 1);
                for (std::uint32_t box = boxes.empty() ? first : std::max(first, boxes.back() + 1); box < end; ++box) {
                    boxes.push_back(box);
                }
            }
        }
        if (task_.policy == PagePolicy::joint) {
            workers_.for_each(boxes.size(), [&](std::size_t i) {
                for (galley::Galley& galley : plan_.galleys->bodies()) {
                    galley::widen(galley.boxes[boxes[i]], effort.tolerance);
                }
                if (!main.boxes[boxes[i]].spans) {
                    galley::prepare(main, boxes[i]);
                }
            });
        }
        return !boxes.empty();
    }

    const Task& task_;
    Workers& workers_;
    Plan plan_;
    Pages pages_;
    std::vector<Way> ways_;
    std::vector<Chained> chained_;
};

} // namespace

Plan paginate(const Task& task, Workers& workers) {
    return Search(task, workers).run();
}

} // namespace quoin::page
