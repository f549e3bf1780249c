#include "page/stretch.h"

#include "base/bounds.h"
#include "fo/document.h"

#include <algorithm>
#include <numeric>

namespace quoin::page {
namespace {

using breaking::Cost;

constexpr std::size_t nowhere = std::numeric_limits<std::size_t>::max();
/// How far back the best way so far is searched for faults. Those further back are found at the end.
constexpr std::size_t pages_watched = 16;
/// At least so many pages are open to change, and at most twice as many.
constexpr std::size_t pages_open = 48;

} // namespace

void check_page_count(std::size_t count, const fo::Document& document, Position position) {
    if (count > document.limits().pages) {
        throw Error("the document has " + more_than(document.limits(), &Limits::pages), position);
    }
}

Stretch::Stretch(Pages& pages, const Task& task, std::span<const Entry> starts, std::uint32_t end_box,
                 std::size_t pages_before, const Workers& workers, const Settle& settle)
    : pages_(pages), task_(task), end_box_(end_box), is_final_(end_box == pages.main_galley().end().box),
      has_one_end_(is_final_ || pages.is_uniform()), entries_(starts.begin(), starts.end()), layers_(1) {
    for (std::uint32_t i = 0; i < entries_.size(); ++i) {
        layers_[0].entries.push_back(entries_[i].index = i);
    }
    for (std::size_t depth = 0; depth != nowhere;) {
        workers.heed_stop();
        // A page may take a step for each of its regions.
        const std::size_t count = pages_before + (depth / task.regions.size());
        if (depth == layers_.size() || layers_[depth].entries.empty() ||
            (!ends_.empty() && count > task.environment->document->limits().pages)) {
            depth = mend(*std::ranges::min_element(ends_, {}, &Entry::total), nowhere);
            continue;
        }
        check_page_count(count, *task.environment->document, task.flow->position);
        const bool changed = advance(depth++);
        const std::vector<std::uint32_t>& layer = layers_[depth].entries;
        if (changed && !layer.empty()) {
            const Entry& best =
                entries_[std::ranges::min(layer, {}, [&](std::uint32_t i) { return entries_[i].outlook(); })];
            depth = std::min(depth, best_end_ && best.outlook() >= *best_end_ ? depth : mend(best, pages_watched));
            if (depth == best.depth && depth >= settled_ + (2 * pages_open) && ends_.empty() &&
                (depth + 1 == layers_.size() || layers_[depth + 1].entries.empty())) {
                commit(best, settle);
            }
        }
    }
    std::ranges::stable_sort(ends_, {}, &Entry::total);
}

std::vector<const Entry*> Stretch::path(const Entry& end) const {
    std::vector<const Entry*> result{&end};
    while (result.back()->previous != Entry::none) {
        result.push_back(&entries_[result.back()->previous]);
    }
    std::ranges::reverse(result);
    return result;
}

/// Lists the pages from those states of a layer that have not had its effort. Returns whether there were any.
bool Stretch::advance(std::size_t depth) {
    layers_.resize(std::max(layers_.size(), depth + 2));
    const Effort& effort = task_.efforts[layers_[depth].level];
    const auto is_due = [&](std::uint32_t i) { return entries_[i].tried < effort.level && !is_beaten(entries_[i]); };
    if (std::ranges::none_of(layers_[depth].entries, is_due)) {
        return false;
    }
    candidates_.clear();
    for (const std::uint32_t known : layers_[depth + 1].entries) {
        offer(entries_[known]);
    }
    for (const std::uint32_t index : layers_[depth].entries) {
        if (is_due(index)) {
            entries_[index].tried = effort.level;
            expand(entries_[index], effort);
        }
    }
    admit(effort, layers_[depth + 1]);
    return true;
}

void Stretch::expand(const Entry& entry, const Effort& effort) {
    edges_.clear();
    pages_.edges(entry.edge.next, effort, edges_);
    if (task_.policy == PagePolicy::eager) {
        const auto greed = [](const Edge& edge) {
            return std::tuple((edge.cost + edge.ahead).violations(), -std::int64_t{edge.next.at.floats.box},
                              !edge.next.settled, -std::int64_t{edge.next.at.body.box}, ~edge.rank);
        };
        edges_ = {*std::ranges::min_element(edges_, {}, greed)};
    }
    for (const Edge& edge : edges_) {
        const Entry next{
            .edge = edge, .total = entry.total + edge.cost, .previous = entry.index, .depth = entry.depth + 1};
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

/// Most states are reached from many others. A candidate that finds its state in `recent_` keeps only the cheaper way,
/// which spares `admit` nearly all of its sorting.
void Stretch::offer(const Entry& entry) {
    std::uint32_t& known =
        recent_[(entry.edge.next.at.body.hash() + (static_cast<std::uint32_t>(entry.edge.rank) * 7U)) % recent_.size()];
    if (known >= candidates_.size() || candidates_[known].edge.next != entry.edge.next ||
        candidates_[known].edge.rank != entry.edge.rank) {
        known = static_cast<std::uint32_t>(candidates_.size());
        candidates_.push_back(entry);
    } else if (entry.outlook() < candidates_[known].outlook()) {
        candidates_[known] = entry;
    }
}

/// Costs only grow, so nothing dearer than the one way through that counts needs to be followed.
bool Stretch::is_beaten(const Entry& entry) const {
    return has_one_end_ && best_end_ && entry.total >= *best_end_;
}

/// Merges equal states and lets the most promising into the layer. All have made the same number of pages, and lines
/// are charged by their excess, so their costs are comparable.
void Stretch::admit(const Effort& effort, Layer& layer) {
    order_.resize(candidates_.size());
    std::iota(order_.begin(), order_.end(), 0);
    // Furthest first, so that of two equally good ways the one with the fuller early pages is found first.
    std::ranges::sort(order_, [&](std::uint32_t i, std::uint32_t j) {
        const Entry& a = candidates_[i];
        const Entry& b = candidates_[j];
        return a.position() != b.position() ? b.position() < a.position()
                                            : std::pair(a.outlook(), i) < std::pair(b.outlook(), j);
    });
    std::vector<Entry*> distinct;
    std::vector<Cost> costs;
    std::size_t line_start = 0;
    for (const std::uint32_t index : order_) {
        Entry& entry = candidates_[index];
        if (distinct.empty() || distinct.back()->position() != entry.position()) {
            line_start = distinct.size();
        }
        // Several near-copies of one break would crowd out the ways that are a line ahead or behind.
        const auto line = std::span(distinct).subspan(line_start);
        const auto same = [&](const Entry* other) { return other->edge.next == entry.edge.next; };
        if (line.size() < effort.per_line && std::ranges::none_of(line, same)) {
            distinct.push_back(&entry);
            costs.push_back(entry.outlook());
        }
    }
    layer.entries.clear();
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
        Entry& entry = *distinct[i];
        const bool leads =
            leader < leaders.size() && leaders[leader] == i && (leader++ % step == 0 || leader == leaders.size());
        if (leads || (entry.outlook() <= *last && room > 0)) {
            if (entry.index == Entry::none) {
                entry.index = static_cast<std::uint32_t>(entries_.size());
                entries_.push_back(entry);
            }
            layer.entries.push_back(entry.index);
            room -= room > 0 ? 1 : 0;
        }
    }
}

/// Whether the effort of that level could pay for itself on a page. It adds lines that are dearer than the tolerance
/// before it.
bool Stretch::is_worth(const Edge& edge, std::size_t level) const {
    const std::size_t levels = task_.policy == PagePolicy::eager ? 1 : task_.efforts.size();
    return level < levels && edge.mending >= (level + 1 < levels ? Mending::moderate : Mending::utmost) &&
           (edge.cost.keeps > 0 || edge.cost.demerits > task_.efforts[level - 1].tolerance);
}

/// Raises the effort before each fault in the last `reach` pages of a way. Returns the first layer that this changes.
std::size_t Stretch::mend(const Entry& last, std::size_t reach) {
    std::size_t first = nowhere;
    for (const Entry* entry = &last; entry->previous != Entry::none && reach-- > 0;
         entry = &entries_[entry->previous]) {
        const std::size_t fault = entry->depth - 1;
        for (bool raised = false; !raised && is_worth(entry->edge, layers_[fault].mended + 1U);) {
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
void Stretch::commit(const Entry& best, const Settle& settle) {
    // The cheapest way may merely lag: another may have come as far for less.
    std::vector<const Entry*> way = path(best);
    Cost least = best.total;
    for (const std::uint32_t other : layers_[best.depth].entries) {
        std::vector<const Entry*> rival = path(entries_[other]);
        const auto level =
            std::ranges::find_if(rival, [&](const Entry* entry) { return entry->position() >= best.position(); });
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
    entries_[root].previous = Entry::none;
    for (std::size_t depth = settled_; depth <= best.depth; ++depth) {
        std::erase_if(layers_[depth].entries, [&](std::uint32_t index) {
            while (entries_[index].depth > settled_) {
                index = entries_[index].previous;
            }
            return index != root;
        });
    }
    // A wider effort may have crowded the way's own entries out of their layers.
    for (const Entry* entry : path(entries_[layers_[best.depth].entries[0]])) {
        if (layers_[entry->depth].entries.empty()) {
            layers_[entry->depth].entries.push_back(entry->index);
        }
    }
}

} // namespace quoin::page
