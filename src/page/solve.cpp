#include "page/solve.h"

#include <chrono>
#include <cstdio>
#include <cstdlib>

namespace quoin::page {
namespace {

long knob(const char* name, long otherwise) { const char* v = std::getenv(name); return v ? std::atol(v) : otherwise; }

/// The budget of the exact sweep, at the patience 1.
const std::size_t states_per_page = knob("QS", 20'000);
/// A stretch of more pages than this is settled piece by piece, so that memory stays in proportion.
constexpr std::size_t most_open_pages = 400;

const Width narrow{.margin = knob("QM", 500'000), .alike = (size_t)knob("QA", 2), .most = (size_t)knob("QN", 40), .most_dear = (size_t)knob("QD", 8)};

Width widened(std::size_t times, const Task& task) {
    const auto factor = static_cast<breaking::Demerits>(times);
    return {.margin = narrow.margin + (4 * task.weights().short_page * factor),
            .alike = 2 * times,
            .most = knob("QWN", 300) * times,
            .most_dear = knob("QWD", 24) * times};
}

/// Each page takes as much as it can, whatever becomes of the next.
Solution solve_eagerly(const Way& start, std::uint32_t end_box, Pages& pages, const Task& task, const Workers& workers) {
    const auto greed = [](const Way& way) {
        const PageState& next = way->page->next;
        return std::tuple((way->total + way->ahead).violations(), -std::int64_t{next.floats.box}, !next.settled,
                          -std::int64_t{way->at.box}, -way->progress, way->total);
    };
    Way way = start;
    while (way == start || !has_arrived(*way, end_box, pages)) {
        way = std::ranges::min(next_pages(way, end_box, pages, task, workers), {}, greed);
    }
    return {.way = way, .bound = start->total.demerits};
}

} // namespace

bool has_arrived(const Turn& turn, std::uint32_t end_box, const Pages& pages) {
    const PageState& state = turn.page->next;
    return end_box == pages.main_galley().end().box ? state.finished : turn.at.box == end_box && state.settled;
}

std::vector<Way> next_pages(const Way& start, std::uint32_t end_box, Pages& pages, const Task& task, const Workers& workers) {
    return sweep({.start = start, .end_box = end_box, .one_page = true}, pages, task, workers).ways;
}

Solution solve(const Way& start, std::uint32_t end_box, Pages& pages, const Task& task, const Workers& workers) {
    if (task.policy == PagePolicy::eager) {
        return solve_eagerly(start, end_box, pages, task, workers);
    }
    Solution solution;
    std::vector<Dropped> dropped; // by sweep; each gives a bound
    const auto run = [&](SweepOrder order) {
        order.start = start;
        order.end_box = end_box;
        order.ceiling = solution.way ? std::optional(solution.way->total) : std::nullopt;
        const auto t0 = std::chrono::steady_clock::now();
        SweepResult result = sweep(order, pages, task, workers);
        solution.way = result.ways.empty() ? solution.way : result.ways[0];
        solution.is_proved = !result.dropped.might_beat(solution.way->total);
        if (knob("QV", 0)) std::fprintf(stderr, "SW %zu pages %zu keeps %ld cost %ld bound %ld %s %.2f ms work %zu\n", dropped.size(), solution.way->pages - start->pages, (solution.way->total-start->total).keeps, (solution.way->total-start->total).demerits, result.dropped.bound(solution.way->total) - start->total.demerits, solution.is_proved ? "proved" : "open", std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - t0).count(), result.work);
        dropped.push_back(std::move(result.dropped));
        return result.is_complete;
    };
    const std::size_t open_pages = most_open_pages * std::max(task.patience, 1U);
    solution.is_complete = run({.width = narrow, .most_pages = open_pages});
    if (!solution.is_complete) {
        // The later pages of this way have not seen what follows them.
        while (!solution.way->page || solution.way->pages - start->pages > open_pages - (most_open_pages / 8)) {
            solution.way = Way(solution.way->previous);
        }
        return {.way = solution.way, .bound = dropped[0].bound({.overflow = Length::unbounded(), .demerits = solution.way->total.demerits}), .is_complete = false};
    }
    // The ceiling prunes nothing before a violation that it includes, and most of those cannot be avoided.
    const auto prove = [&](std::size_t patience) {
        const bool violates = (solution.way->total - start->total).violations() != breaking::Cost{};
        run({.states_per_page = states_per_page * patience / (violates ? 8 : 1)});
    };
    for (std::size_t times = 1; !solution.is_proved && times <= task.patience; times *= 2) {
        prove(times);
        const Way before = solution.way;
        if (!solution.is_proved) {
            run({.width = widened(times, task)});
        }
        if (!solution.is_proved && solution.way != before) {
            prove(times);
        }
    }
    if (!solution.is_proved && !std::has_single_bit(task.patience) && task.patience > 0) {
        prove(task.patience);
    }
    for (const Dropped& each : dropped) {
        solution.bound = std::max(solution.bound, each.bound(solution.way->total));
        solution.is_proved = solution.is_proved || !each.might_beat(solution.way->total);
    }
    return solution;
}

} // namespace quoin::page
