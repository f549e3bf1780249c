#include "page/bands.h"

#include <array>
#include <utility>

namespace quoin::page {
namespace {

using fo::Property;
using galley::Cursor;
using galley::Cut;

/// Only the first band of a page may overflow: anything else can wait for the next page.
bool may_follow(const Bands::Way& way, const Cut& cut) {
    return cut.cost.overflow == Length() || way.above == Length();
}

auto cheaper = [](const Bands::Way& a, const Bands::Way& b) { return a.cost < b.cost; };

/// Keeps the cheapest way to each place, and of those the cheapest `count`.
void prune(std::vector<Bands::Way>& ways, std::size_t count) {
    const auto outlook = [](const Bands::Way& way) {
        return way.cost + breaking::Cost{.keeps = way.cut.parting.widow_ahead ? galley::KeepWeights::stray_line : 0};
    };
    std::ranges::stable_sort(ways, {}, outlook);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < ways.size() && kept < count; ++i) {
        if (std::ranges::none_of(std::span(ways).first(kept),
                                 [&](const Bands::Way& way) { return way.cut.end == ways[i].cut.end; })) {
            std::swap(ways[kept++], ways[i]);
        }
    }
    ways.resize(kept);
}

} // namespace

std::uint32_t Bands::record(ColumnRequest request) {
    request.bound(task_, effort_);
    requests_.push_back(std::move(request));
    return static_cast<std::uint32_t>(requests_.size() - 1);
}

std::vector<Bands::Way> Bands::fill_across(const Way& start, Length height, const galley::Room::Load& load) {
    const std::uint32_t request = record(
        {supply_.span, start.cut.end, {.height = height, .load = load}, start.above, -1, supply_.region->columns == 1});
    const std::vector<Cut> cuts = requests_[request].cuts(task_);
    std::vector<Way> ways;
    ways.reserve(cuts.size());
    columns_.reserve(columns_.empty() ? cuts.size() : 0);
    for (std::uint32_t i = 0; i < cuts.size(); ++i) {
        if (may_follow(start, cuts[i])) {
            ways.push_back({cuts[i], start.cost + cuts[i].cost, start.above, cuts[i].height, false,
                            static_cast<std::uint32_t>(columns_.size())});
            columns_.push_back({request, i, start.last_column});
        }
    }
    return ways;
}

/// Adds a column to each way. Those that end the band go to `done`. Of the others, the cheapest to each place is kept.
std::vector<Bands::Way> Bands::add_column(std::span<const Way> ways, ColumnRequest request, std::vector<Way>& done) {
    std::vector<Way> longer;
    std::array<std::uint16_t, 509> recent{}; // indices into `longer`, by a hash of their ends
    const Length height = request.room.height;
    for (const Way& way : ways) {
        request.from = way.cut.end;
        const std::uint32_t index = record(request);
        const std::vector<Columns::Offer>& offers = supply_.columns->offers(requests_[index], task_);
        for (std::uint32_t i = 0; i < offers.size(); ++i) {
            const Cut& cut = offers[i].cut;
            const breaking::Cost cost = way.cost + offers[i].cost;
            std::uint16_t& rival = recent[cut.end.hash() % recent.size()];
            const bool has_rival = !offers[i].ends_band && rival < longer.size() && longer[rival].cut.end == cut.end;
            if (!may_follow(way, cut) || (has_rival && longer[rival].cost <= cost)) {
                continue;
            }
            const Length spare = height - cut.height.maximum();
            const Way next{.cut = cut,
                           .cost = cost,
                           .above = way.above,
                           .height = {std::min(std::max(way.height.natural, cut.height.natural), height)},
                           .full = !offers[i].ends_band,
                           .last_column = static_cast<std::uint32_t>(columns_.size()),
                           .spare = std::max(way.spare, spare < cut.pitch ? spare : Length())};
            columns_.push_back({index, i, way.last_column});
            if (offers[i].ends_band) {
                done.push_back(next);
            } else if (has_rival) {
                longer[rival] = next;
            } else {
                rival = static_cast<std::uint16_t>(longer.size());
                longer.push_back(next);
            }
        }
    }
    return longer;
}

std::vector<Bands::Way> Bands::fill_columns(const Way& start, Length height, bool balancing) {
    std::vector<Way> open{start};
    std::vector<Way> done;
    for (int place = 0; place < supply_.region->columns && !open.empty(); ++place) {
        prune(open, effort_.variants);
        const galley::Room room{.height = height, .ends_page = place + 1 == supply_.region->columns};
        open = add_column(open, {supply_.column, {}, room, start.above, place, !balancing}, done);
    }
    open.insert(open.end(), done.begin(), done.end());
    return open;
}

bool Bands::wants_balance(const Way& way, const Cursor& from) const {
    if (way.full) {
        return false;
    }
    if (!ends_band(*supply_.column, way.cut, from)) {
        return task_.flow->style->flag(Property::quoin_balance);
    }
    const galley::Galley& galley = *supply_.column;
    return !galley.containers[galley.boxes[way.cut.end.box].container].node->style->flag(
        Property::fox_disable_column_balancing);
}

/// Finds the lowest band that holds the same content and breaks no more keeps.
Bands::Way Bands::balance(const Way& start, Way best) {
    const auto attempt = [&](Length height) {
        std::vector<Way> ways = fill_columns(start, height, true);
        std::erase_if(ways, [&](const Way& way) {
            return way.cut.end != best.cut.end || way.cost.violations() > best.cost.violations();
        });
        if (!ways.empty()) {
            best = *std::ranges::min_element(ways, cheaper);
        }
        return !ways.empty();
    };
    // Many pages have the same band. Their ways must not depend on which of them came first.
    const auto [known, is_new] = supply_.balances->try_emplace(
        {supply_.column, supply_.region->columns, start.cut.end, best.cut.end, effort_.level});
    if (is_new) {
        const Way unbalanced = best;
        for (Length low; best.height.natural - low > 1_pt;) {
            const Length middle = (low + best.height.natural) / 2;
            low = attempt(middle) ? low : middle;
        }
        known->second = std::exchange(best, unbalanced).height.natural;
    }
    attempt(std::min(known->second, best.height.natural));
    return best;
}

std::vector<Bands::Way> Bands::fill(const Cursor& from, Length height, const galley::Room::Load& load) {
    if (supply_.region->columns == 1 && !supply_.column->has_spans) {
        return fill_across({{from}}, height, load);
    }
    std::vector<Way> result;
    for (std::optional<Way> start = Way{{from}}; start;) {
        const Cursor at = start->cut.end;
        const bool single = supply_.region->columns == 1 || supply_.column->boxes[at.box].spans;
        const Length room = height - start->above;
        std::vector<Way> ways = single ? fill_across(*start, room, load) : fill_columns(*start, room, false);
        result.reserve(result.size() + ways.size());
        std::optional<Way> complete;
        for (Way& way : ways) {
            if (!ends_band(*supply_.column, way.cut, at) && (single || !wants_balance(way, at))) {
                result.push_back(way);
            } else if (!complete || way.cost < complete->cost) {
                complete = way;
            }
        }
        if (complete && !single && wants_balance(*complete, at)) {
            complete = balance(*start, *complete);
        }
        start.reset();
        if (complete) {
            result.push_back(*complete);
            result.back().cost.keeps += complete->cut.parting.page_keep;
        }
        if (complete && ends_band(*supply_.column, complete->cut, at) && complete->cost.overflow == Length()) {
            const Length above = complete->above + std::min(complete->height.natural, height - complete->above);
            start =
                Way{.cut = complete->cut, .cost = complete->cost, .above = above, .last_column = complete->last_column};
        }
    }
    return result;
}

std::vector<ColumnPlan> Bands::plan(std::uint32_t last_column, Length last_height) const {
    std::vector<ColumnPlan> plans;
    for (std::uint32_t index = last_column; index != none; index = columns_[index].previous) {
        const ColumnRequest& request = requests_[columns_[index].request];
        ColumnPlan& plan = plans.emplace_back(
            ColumnPlan{galley::trace(*request.galley, request.from, request.room, columns_[index].cut)});
        const Length room = request.place < 0 && index == last_column ? last_height : request.room.height;
        plan.ratio = ratio_of(plan.fragment.height, room, plan.fragment.forced);
        plan.origin = {(supply_.region->column_width() + supply_.region->column_gap) * std::max(request.place, 0),
                       request.top};
    }
    std::ranges::reverse(plans);
    return plans;
}

} // namespace quoin::page
