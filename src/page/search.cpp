#include "page/search.h"

#include "galley/slices.h"
#include "page/explain.h"

#include <algorithm>
#include <numeric>

namespace quoin::page {
namespace {

using breaking::Cost;

/// Boxes are handed to the threads so many at a time.
constexpr std::size_t batch_size = 8;

std::size_t batches_for(std::size_t boxes) {
    return (boxes + batch_size - 1) / batch_size;
}

Task with_levels(Task task) {
    for (std::size_t level = 0; level < task.efforts.size(); ++level) {
        task.efforts[level].level = static_cast<std::uint8_t>(level);
    }
    return task;
}

} // namespace

Search::Search(Task task, Workers& workers)
    : task_(with_levels(std::move(task))), workers_(workers), galleys_(task_), pages_(task_, galleys_),
      prepared_{&pages_.main_supply().notes->galley(), &pages_.main_supply().floats->galley(), &pages_.main_galley()},
      preparation_(workers,
                   batches_for(prepared_[0]->boxes.size() + prepared_[1]->boxes.size() + prepared_[2]->boxes.size()),
                   [this](std::size_t batch) { prepare(batch); }) {}

void Search::prepare(std::size_t batch) {
    std::size_t before = 0;
    for (galley::Galley* galley : prepared_) {
        const std::size_t end = std::min((batch + 1) * batch_size, before + galley->boxes.size());
        for (std::size_t i = std::max(batch * batch_size, before); i < end; ++i) {
            if (!galley->boxes[i - before].spans) {
                galley::prepare(*galley, static_cast<std::uint32_t>(i - before));
            }
        }
        before += galley->boxes.size();
    }
}

Plan Search::run(const Outset& outset) {
    task_.outset = outset;
    const galley::Galley& galley = pages_.main_galley();
    ways_ = {{pages_.start()}};
    std::uint32_t begin = 0;
    for (std::uint32_t box = 1; box < galley.gaps.size(); ++box) {
        if (galley.gaps[box].parting.force >= galley::Force::page) {
            preparation_.await(batches_for(prepared_[0]->boxes.size() + prepared_[1]->boxes.size() + box));
            cross(begin, box);
            begin = box;
        }
    }
    Plan plan{.cost = ways_[0].total};
    for (std::uint32_t page = ways_[0].last_page; page != Entry::none; page = chained_[page].previous) {
        plan.pages.push_back(std::move(chained_[page].page));
    }
    std::ranges::reverse(plan.pages);
    return plan;
}

void Search::cross(std::uint32_t begin, std::uint32_t end_box) {
    std::vector<Entry> starts;
    for (const Way& way : ways_) {
        starts.push_back({{way.state}, way.total});
    }
    const std::size_t before = std::ranges::min(ways_, {}, &Way::page_count).page_count / task_.regions.size();
    const Stretch stretch(pages_, task_, starts, end_box, task_.outset.pages_before + before, workers_);
    std::vector<Way> ways;
    const std::size_t count = pages_.is_uniform() || end_box == pages_.main_galley().end().box
                                  ? 1
                                  : std::min(stretch.ends().size(), task_.efforts[0].beam);
    for (const Entry& end : std::span(stretch.ends()).first(count)) {
        const std::vector<const Entry*> path = stretch.path(end);
        const Way& start = ways_[path[0]->index];
        std::uint32_t last = start.last_page;
        for (std::size_t i = 1; i < path.size(); ++i) {
            const Recipe& recipe = path[i]->edge.recipe;
            chained_.push_back({pages_.plan(path[i - 1]->edge.next, task_.efforts[recipe.level], recipe), last});
            chained_.back().page.cost = path[i]->edge.cost;
            last = static_cast<std::uint32_t>(chained_.size() - 1);
            if (task_.outset.explain == start.page_count + i - 1) {
                explain_last(path[i - 1]->edge.next, std::span(path).subspan(i), i, end_box);
            }
        }
        ways.push_back({end.edge.next, end.total, last, start.page_count + path.size() - 1});
    }
    ways_ = std::move(ways);
    for (galley::Galley& galley : galleys_.bodies()) {
        std::for_each(galley.boxes.begin() + begin, galley.boxes.begin() + end_box, galley::release);
    }
}

/// `rest` starts with the page that was recorded last, which is the `place`th of its stretch.
void Search::explain_last(const State& state, std::span<const Entry* const> rest, std::size_t place,
                          std::uint32_t end_box) {
    constexpr std::size_t pages_shown = 4;
    constexpr std::size_t most_rivals = 24;
    Effort wide = task_.efforts[rest[0]->edge.recipe.level];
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
        rivals.push_back(
            {pages_.plan(state, wide, edge->recipe),
             arrives ? edge->cost
                     : Stretch(pages_, task_, std::array{Entry{{edge->next}, edge->cost}}, end_box, 0, workers_)
                           .ends()[0]
                           .total});
        rivals.back().page.cost = edge->cost;
    }
    std::vector<const PagePlan*> pages;
    for (const Chained& chained : std::span(chained_).last(std::min(place, pages_shown))) {
        pages.push_back(&chained.page);
    }
    const Cost onwards = std::accumulate(rest.begin(), rest.end(), Cost{},
                                         [](const Cost& sum, const Entry* entry) { return sum + entry->edge.cost; });
    chained_.back().page.explanation = explain(pages, onwards, std::move(rivals));
}

} // namespace quoin::page
