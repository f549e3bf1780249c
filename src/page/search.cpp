#include "page/search.h"

#include "galley/slices.h"
#include "page/explain.h"

#include "galley/edition.h"
#include <algorithm>
#include <numeric>
#include <utility>

namespace quoin::page {
namespace {

using breaking::Cost;

/// Boxes are handed to the threads so many at a time.
constexpr std::size_t batch_size = 8;

/// How many are prepared before the search needs them.
constexpr std::size_t boxes_ahead = 2048;
/// Pages that are worth handing on together.
constexpr std::size_t pages_together = 32;

std::size_t batches_for(std::size_t boxes) {
    return (boxes + batch_size - 1) / batch_size;
}

Task with_levels(Task task) {
    for (std::size_t level = 0; level < task.efforts.size(); ++level) {
        task.efforts[level].level = static_cast<std::int8_t>(level);
    }
    return task;
}

} // namespace

Search::Search(Task task, Workers& workers)
    : task_(with_levels(std::move(task))), workers_(workers), galleys_(task_), pages_(task_, galleys_),
      prepared_{&pages_.main_supply().notes->galley(), &pages_.main_supply().floats->galley(), &pages_.main_galley()},
      inserts_(prepared_[0]->boxes.size() + prepared_[1]->boxes.size()),
      preparation_(
          workers, batches_for(inserts_ + prepared_[2]->boxes.size()), [this](std::size_t batch) { prepare(batch); },
          batches_for(inserts_ + boxes_ahead)) {
    task_.reach = [this](std::uint32_t box) { reach(box); };
}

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

void Search::reach(std::uint32_t box) {
    if (box >= reached_) {
        const std::size_t batches = batches_for(inserts_ + box + 1);
        preparation_.open(batches + batches_for(boxes_ahead));
        preparation_.await(batches);
        reached_ = static_cast<std::uint32_t>((batches * batch_size) - inserts_);
    }
}

Cost Search::run(const Outset& outset, bool streams, const Sink& sink) {
    task_.outset = outset;
    reach(0);
    paths_ = {{pages_.start()}};
    const auto settled = [&] {
        if (streams && !outset.explain) {
            flush(pages_together, sink);
        }
    };
    const galley::Galley& galley = pages_.main_galley();
    for (std::uint32_t box = 1; box < galley.gaps.size(); ++box) {
        if (galley.gaps[box].penalty.force >= galley::Force::page) {
            cross(box, settled);
            settled();
        }
    }
    flush(0, sink);
    return paths_[0].total;
}

/// Hands on the pages that all ways share, if there are at least so many.
void Search::flush(std::size_t least, const Sink& sink) {
    std::uint32_t shared = paths_[0].last_page;
    for (const Path& way : paths_) {
        for (std::uint32_t other = way.last_page; other != shared;) {
            std::uint32_t& later = other + 1 > shared + 1 ? other : shared; // `none` comes before all
            later = chained_[later].previous;
        }
    }
    std::vector<std::uint32_t> indices;
    for (std::uint32_t page = shared; page != flushed_; page = chained_[page].previous) {
        indices.push_back(page);
    }
    if (indices.empty() || indices.size() < least) {
        return;
    }
    std::vector<PagePlan> pages;
    std::transform(indices.rbegin(), indices.rend(), std::back_inserter(pages),
                   [&](std::uint32_t page) { return std::move(chained_[page].page); });
    flushed_ = shared;
    sink(std::move(pages));
    if (const std::uint32_t end = chained_[shared].first_needed; least > 0 && end > released_ + galley::look_back) {
        galleys_.forget(end);
        const std::uint32_t begin = std::exchange(released_, end - galley::look_back);
        workers_.for_each(batches_for(released_ - begin), [&](std::size_t batch) {
            for (std::size_t box = begin + (batch * batch_size);
                 box < std::min<std::size_t>(begin + ((batch + 1) * batch_size), released_); ++box) {
                for (galley::Galley& galley : galleys_.bodies()) {
                    galley::release(galley, static_cast<std::uint32_t>(box));
                }
            }
        });
    }
}

void Search::cross(std::uint32_t end_box, const std::function<void()>& settled) {
    std::vector<Arrival> starts;
    for (const Path& way : paths_) {
        starts.push_back({{way.state}, way.total});
    }
    const std::size_t before = std::ranges::min(paths_, {}, &Path::page_count).page_count;
    const Beam stretch(pages_, task_, starts, end_box, task_.outset.pages_before + before, workers_,
                       [&](std::span<const Arrival* const> path) {
                           paths_ = {follow(path, end_box)};
                           settled();
                       });
    const bool one_counts = pages_.is_uniform() || end_box == pages_.main_galley().end().box;
    std::vector<Path> ways;
    for (const Arrival& end :
         std::span(stretch.ends()).first(one_counts ? 1 : std::min(stretch.ends().size(), task_.efforts[0].beam))) {
        ways.push_back(follow(stretch.path(end), end_box));
    }
    paths_ = std::move(ways);
}

/// Spells out the pages of a path that leads on from one of the ways.
Search::Path Search::follow(std::span<const Arrival* const> path, std::uint32_t end_box) {
    Path way = *std::ranges::find(paths_, path[0]->edge.next, &Path::state);
    for (const Arrival* arrival : path.subspan(1)) {
        const Edge& edge = arrival->edge;
        const galley::Cursor& end = edge.next.at.body;
        chained_.push_back(
            {.page = pages_.plan(way.state, edge),
             .previous = way.last_page,
             .first_needed = end.lanes != nullptr ? pages_.main_galley().lanes[end.lanes->front().id].box : end.box});
        const std::size_t count = way.page_count + (way.state.slot == 0 ? 1 : 0);
        if (task_.outset.explain == count - 1) {
            const Cost rest =
                std::accumulate(std::ranges::find(path, arrival), path.end(), Cost{},
                                [](const Cost& sum, const Arrival* each) { return sum + each->edge.cost; });
            explain_last(way.state, edge, cost_onwards(path.back()->edge.next, rest, end_box), end_box);
        }
        way = {edge.next, arrival->total, static_cast<std::uint32_t>(chained_.size() - 1), count};
    }
    return way;
}

/// `cost` with that of the cheapest way from a state to the end of its stretch.
Cost Search::cost_onwards(const State& state, const Cost& cost, std::uint32_t end_box) {
    const bool arrives = state.finished || (state.at.body.box == end_box && state.settled);
    return arrives ? cost
                   : Beam(pages_, task_, std::array{Arrival{{state}, cost}}, end_box, 0, workers_).ends()[0].total;
}

/// The page that was chained last follows `state`, and costs `onwards` with those after it.
void Search::explain_last(const State& state, const Edge& chosen, const Cost& onwards, std::uint32_t end_box) {
    constexpr std::size_t pages_shown = 4;
    constexpr std::size_t most_rivals = 24;
    Effort wide = task_.efforts[static_cast<std::size_t>(chosen.level)];
    wide.window += 2;
    std::vector<Edge> edges;
    pages_.edges(state, wide, edges);
    std::ranges::stable_sort(edges, {}, &Edge::cost);
    std::vector<Rival> rivals;
    for (auto edge = edges.begin(); edge != edges.end() && rivals.size() < most_rivals; ++edge) {
        const auto on_same_line = [&](const Edge& other) {
            return other.next.at.body.box == edge->next.at.body.box && other.progress == edge->progress;
        };
        if (std::count_if(edges.begin(), edge, on_same_line) > 1) {
            continue;
        }
        rivals.push_back({pages_.plan(state, *edge), cost_onwards(edge->next, edge->cost, end_box)});
    }
    std::vector<const PagePlan*> pages;
    for (auto page = static_cast<std::uint32_t>(chained_.size() - 1);
         page != Arrival::none && pages.size() < pages_shown; page = chained_[page].previous) {
        pages.insert(pages.begin(), &chained_[page].page);
        if (const std::uint32_t before = chained_[page].previous;
            before != Arrival::none && !chained_[before].page.columns.empty() &&
            chained_[before].page.columns.back().fragment.forced) {
            break;
        }
    }
    chained_.back().page.explanation = explain(pages, onwards, std::move(rivals));
}

} // namespace quoin::page
