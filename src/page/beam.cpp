#include "page/beam.h"

#include "base/bounds.h"
#include "fo/document.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace quoin::page {
namespace {

using breaking::Cost;

constexpr std::size_t nowhere = std::numeric_limits<std::size_t>::max();
/// How far back the best way so far is searched for faults. Those further back are found at the end.
constexpr std::size_t pages_watched = 16;
/// At least so many pages are open to change, and at most twice as many.
constexpr std::size_t pages_open = 48;
/// A page of plain text has about so many ways to end. Tables in columns can have thousands.
constexpr std::size_t usual_edges = 24;

} // namespace

void check_page_count(std::size_t count, const fo::Document& document, Position position) {
    if (count > document.limits().pages) {
        throw Error("the document has " + more_than(document.limits(), &Limits::pages), position);
    }
}

Beam::Beam(Pages& pages, const Task& task, std::span<const Arrival> starts, std::uint32_t end_box,
           std::size_t pages_before, const Workers& workers, const Settle& settle)
    : pages_(pages), task_(task), end_box_(end_box), is_final_(end_box == pages.main_galley().end().box),
      has_one_end_(is_final_ || pages.is_uniform()), arrivals_(starts.begin(), starts.end()), layers_(1) {
    for (std::uint32_t i = 0; i < arrivals_.size(); ++i) {
        layers_[0].arrivals.push_back(arrivals_[i].index = i);
    }
    for (std::size_t depth = 0; depth != nowhere;) {
        workers.heed_stop();
        // A page may take a step for each of its regions.
        const std::size_t count = pages_before + (depth / task.regions.size());
        if (depth == layers_.size() || layers_[depth].arrivals.empty() ||
            (!ends_.empty() && count > task.environment->document->limits().pages)) {
            depth = mend(*std::ranges::min_element(ends_, {}, &Arrival::total), nowhere);
            continue;
        }
        check_page_count(count, *task.environment->document, task.flow->position);
        const bool changed = advance(depth++);
        const std::vector<std::uint32_t>& layer = layers_[depth].arrivals;
        if (changed && !layer.empty()) {
            const Arrival& best =
                arrivals_[std::ranges::min(layer, {}, [&](std::uint32_t i) { return arrivals_[i].outlook(); })];
            depth = std::min(depth, best_end_ && best.outlook() >= *best_end_ ? depth : mend(best, pages_watched));
            if (depth == best.depth && depth >= settled_ + (2 * pages_open) && ends_.empty() &&
                (depth + 1 == layers_.size() || layers_[depth + 1].arrivals.empty())) {
                commit(best, settle);
            }
        }
    }
    std::ranges::stable_sort(ends_, {}, &Arrival::total);
}

std::vector<const Arrival*> Beam::path(const Arrival& end) const {
    std::vector<const Arrival*> result{&end};
    while (result.back()->previous != Arrival::none) {
        result.push_back(&arrivals_[result.back()->previous]);
    }
    std::ranges::reverse(result);
    return result;
}

/// Lists the pages from those states of a layer that have not had its effort. Returns whether there were any.
bool Beam::advance(std::size_t depth) {
    layers_.resize(std::max(layers_.size(), depth + 2));
    const Effort& effort = task_.efforts[static_cast<std::size_t>(layers_[depth].level)];
    const auto is_due = [&](std::uint32_t i) { return arrivals_[i].tried < effort.level && !is_beaten(arrivals_[i]); };
    if (std::ranges::none_of(layers_[depth].arrivals, is_due)) {
        return false;
    }
    candidates_.clear();
    for (const std::uint32_t known : layers_[depth + 1].arrivals) {
        offer(Arrival(arrivals_[known]));
    }
    std::vector<std::uint32_t> due;
    std::ranges::copy_if(layers_[depth].arrivals, std::back_inserter(due), is_due);
    // Mending takes the most promising states first, and stops at the edges that a beam of plain pages would have.
    if (effort.level > 0) {
        std::ranges::stable_sort(due, {}, [&](std::uint32_t i) { return arrivals_[i].outlook(); });
    }
    std::size_t listed = 0;
    auto furthest = arrivals_[due[0]].position();
    for (const std::uint32_t index : due) {
        Arrival& arrival = arrivals_[index];
        const bool is_new = std::exchange(arrival.tried, effort.level) < 0;
        if (effort.level == 0 || listed < effort.beam * usual_edges) {
            listed += expand(arrival, effort);
        } else if (is_new && arrival.position() > furthest) { // it may have paid what the cheaper ones have put off
            expand(arrival, task_.efforts[0]);
        }
        furthest = std::max(furthest, arrival.position());
    }
    admit(effort, layers_[depth + 1]);
    return true;
}

/// Returns the number of edges.
std::size_t Beam::expand(const Arrival& arrival, const Effort& effort) {
    edges_.clear();
    pages_.edges(arrival.edge.next, effort, edges_);
    if (task_.policy == PagePolicy::eager) {
        const auto greed = [](const Edge& edge) {
            return std::tuple((edge.cost + edge.ahead).violations(), -std::int64_t{edge.next.at.floats.box},
                              !edge.next.settled, -std::int64_t{edge.next.at.body.box}, -edge.progress);
        };
        edges_ = {*std::ranges::min_element(edges_, {}, greed)};
    }
    for (Edge& each : edges_) {
        Arrival next{.total = arrival.total + each.cost, .previous = arrival.index, .depth = arrival.depth + 1};
        const Edge& edge = next.edge = std::move(each);
        if (!(is_final_ ? edge.next.finished : edge.next.at.body.box == end_box_ && edge.next.settled)) {
            offer(std::move(next));
            continue;
        }
        const auto same = std::ranges::find(ends_, edge.next, [](const Arrival& end) { return end.edge.next; });
        if (same == ends_.end()) {
            ends_.push_back(next);
        } else if (next.total < same->total) {
            *same = next;
        }
        best_end_ = std::min(best_end_.value_or(next.total), next.total);
    }
    return edges_.size();
}

/// Most states are reached from many others. A candidate that finds its state in `recent_` keeps only the cheaper way,
/// which spares `admit` nearly all of its sorting.
void Beam::offer(Arrival&& arrival) {
    std::uint32_t& known =
        recent_[(arrival.edge.next.at.body.hash() + std::hash<double>()(arrival.edge.progress)) % recent_.size()];
    if (known >= candidates_.size() || candidates_[known].edge.next != arrival.edge.next ||
        candidates_[known].edge.progress != arrival.edge.progress) {
        known = static_cast<std::uint32_t>(candidates_.size());
        candidates_.push_back(std::move(arrival));
    } else if (arrival.outlook() < candidates_[known].outlook()) {
        candidates_[known] = std::move(arrival);
    }
}

/// Costs only grow, so nothing dearer than the one way through that counts needs to be followed.
bool Beam::is_beaten(const Arrival& arrival) const {
    return has_one_end_ && best_end_ && arrival.total >= *best_end_;
}

/// Merges equal states and lets the most promising into the layer. All have made the same number of pages, and lines
/// are charged by their excess, so their costs are comparable.
void Beam::admit(const Effort& effort, Layer& layer) {
    order_.resize(candidates_.size());
    std::iota(order_.begin(), order_.end(), 0);
    // Furthest first, so that of two equally good ways the one with the fuller early pages is found first.
    std::ranges::sort(order_, [&](std::uint32_t i, std::uint32_t j) {
        const Arrival& a = candidates_[i];
        const Arrival& b = candidates_[j];
        return a.position() != b.position() ? b.position() < a.position()
                                            : std::pair(a.outlook(), i) < std::pair(b.outlook(), j);
    });
    std::vector<Arrival*> distinct;
    std::vector<Cost> costs;
    std::size_t line_start = 0;
    for (const std::uint32_t index : order_) {
        Arrival& arrival = candidates_[index];
        if (distinct.empty() || distinct.back()->position() != arrival.position()) {
            line_start = distinct.size();
        }
        // Several near-copies of one break would crowd out the ways that are a line ahead or behind.
        const auto line = std::span(distinct).subspan(line_start);
        const auto same = [&](const Arrival* other) { return other->edge.next == arrival.edge.next; };
        if (line.size() < effort.per_line && std::ranges::none_of(line, same)) {
            distinct.push_back(&arrival);
            costs.push_back(arrival.outlook());
        }
    }
    layer.arrivals.clear();
    if (costs.empty()) {
        return;
    }
    const auto last = costs.begin() + static_cast<std::ptrdiff_t>(std::min(effort.beam, costs.size())) - 1;
    std::ranges::nth_element(costs, last);
    // A way that lags may only have put off a cost that the others have paid, so those ahead of it stay too.
    std::vector<std::size_t> leaders;
    for (std::size_t i = 0; i < distinct.size(); ++i) {
        if (leaders.empty() || distinct[i]->outlook() < distinct[leaders.back()]->outlook()) {
            leaders.push_back(i);
        }
    }
    // Over many pages they would become ever more.
    const std::size_t step = (leaders.size() + effort.beam - 1) / effort.beam;
    std::size_t room = 2 * effort.beam;
    for (std::size_t i = 0, leader = 0; i < distinct.size(); ++i) {
        Arrival& arrival = *distinct[i];
        const bool leads =
            leader < leaders.size() && leaders[leader] == i && (leader++ % step == 0 || leader == leaders.size());
        if (leads || (arrival.outlook() <= *last && room > 0)) {
            if (arrival.index == Arrival::none) {
                arrival.index = static_cast<std::uint32_t>(arrivals_.size());
                arrivals_.push_back(arrival);
            }
            layer.arrivals.push_back(arrival.index);
            room -= room > 0 ? 1 : 0;
        }
    }
}

/// Whether the effort of that level could pay for itself on a page. It adds lines that are dearer than the tolerance
/// before it.
bool Beam::is_worth(const Edge& edge, std::size_t level) const {
    const std::size_t levels = task_.policy == PagePolicy::eager ? 1 : task_.efforts.size();
    return level < levels && edge.mending >= (level + 1 < levels ? Mending::moderate : Mending::utmost) &&
           (edge.cost.keeps > 0 || edge.cost.demerits > task_.efforts[level - 1].tolerance);
}

/// Raises the effort before each fault in the last `reach` pages of a way. Returns the first layer that this changes.
std::size_t Beam::mend(const Arrival& last, std::size_t reach) {
    std::size_t first = nowhere;
    for (const Arrival* arrival = &last; arrival->previous != Arrival::none && reach-- > 0;
         arrival = &arrivals_[arrival->previous]) {
        const std::size_t fault = arrival->depth - 1;
        for (bool raised = false; !raised && is_worth(arrival->edge, layers_[fault].mended + 1U);) {
            const Effort& effort = task_.efforts[++layers_[fault].mended];
            layers_.resize(std::max(layers_.size(), fault + effort.look_ahead + 1));
            for (std::size_t depth = fault - std::min(fault - settled_, effort.look_back);
                 depth <= fault + effort.look_ahead; ++depth) {
                if (layers_[depth].level < effort.level) {
                    layers_[depth].level = effort.level;
                    first = std::min(first, depth);
                    raised = raised || depth <= fault;
                }
            }
        }
    }
    return first;
}

/// Settles the older half of the open pages, and drops the ways that do not share them.
void Beam::commit(const Arrival& best, const Settle& settle) {
    // The cheapest way may merely lag: another may have come as far for less.
    std::vector<const Arrival*> way = path(best);
    Cost least = best.total;
    for (const std::uint32_t other : layers_[best.depth].arrivals) {
        std::vector<const Arrival*> rival = path(arrivals_[other]);
        const auto level =
            std::ranges::find_if(rival, [&](const Arrival* arrival) { return arrival->position() >= best.position(); });
        if (level != rival.end() && (*level)->total < least) {
            least = (*level)->total;
            way = std::move(rival);
        }
    }
    way.resize(way.size() - pages_open);
    if (settle) {
        settle(way);
    }
    settled_ = way.back()->depth;
    const std::uint32_t root = way.back()->index;
    arrivals_[root].previous = Arrival::none;
    for (std::size_t index = std::exchange(first_with_content_, arrivals_.size()); index < arrivals_.size(); ++index) {
        if (arrivals_[index].depth <= settled_) {
            arrivals_[index].edge.content = {};
        } else {
            first_with_content_ = std::min(first_with_content_, index);
        }
    }
    for (std::size_t depth = settled_; depth <= best.depth; ++depth) {
        std::erase_if(layers_[depth].arrivals, [&](std::uint32_t index) {
            while (arrivals_[index].depth > settled_) {
                index = arrivals_[index].previous;
            }
            return index != root;
        });
    }
    // A wider effort may have crowded the way's own arrivals out of their layers.
    for (const Arrival* arrival : path(arrivals_[layers_[best.depth].arrivals[0]])) {
        if (layers_[arrival->depth].arrivals.empty()) {
            layers_[arrival->depth].arrivals.push_back(arrival->index);
        }
    }
}

} // namespace quoin::page
