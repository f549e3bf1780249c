#include "page/bands.h"

#include "page/balance.h"

#include <array>
#include <utility>

namespace quoin::page {
namespace {

using fo::Property;
using galley::Cursor;
using galley::Cut;

/// How many different heights of the bands so far are followed.
constexpr std::size_t ways_below_band = 3;

/// Only the first band of a page may overflow: anything else can wait for the next page.
bool may_follow(const Bands::Way& way, const Cut& cut) {
    return cut.cost.overflow == Length() || way.above == Length();
}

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

/// Adds a column to each way. Those that end the band go to `done`. Most others to the same place are merged.
std::vector<Bands::Way> Bands::add_column(std::span<const Way> ways, ColumnRequest request, std::vector<Way>& done) {
    std::vector<Way> longer;
    longer.reserve(32);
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
            const bool has_rival = !offers[i].is_last && rival < longer.size() && longer[rival].cut.end == cut.end;
            if (!may_follow(way, cut) || (has_rival && longer[rival].cost <= cost)) {
                continue;
            }
            const Way next{.cut = cut,
                           .cost = cost,
                           .above = way.above,
                           .height = {std::min(std::max(way.height.natural, offers[i].height), height)},
                           .full = !offers[i].is_last,
                           .last_column = static_cast<std::uint32_t>(columns_.size()),
                           .spare = std::max(way.spare, offers[i].is_last ? Length() : height - cut.height.maximum())};
            columns_.push_back({index, i, way.last_column});
            if (offers[i].is_last) {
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

/// The ways to set the band that `whole` ends with even columns, within `room`; or else `whole`.
std::vector<Bands::Way> Bands::balanced(const Way& start, const Way& whole, Length room) {
    const breaking::Cost violations{whole.cost.overflow - start.cost.overflow, whole.cost.keeps - start.cost.keeps};
    std::vector<Way> ways;
    for (const BalancedBand& band :
         balance({start.cut.end, whole.cut.end, whole.height.natural, violations}, supply_, task_, effort_)) {
        if (band.height > room) {
            continue;
        }
        Way& way = ways.emplace_back(
            Way{band.cut, start.cost + band.cost, start.above, {band.height}, false, start.last_column});
        for (const ColumnChoice& choice : band.columns) {
            columns_.push_back({static_cast<std::uint32_t>(requests_.size()), choice.cut, way.last_column});
            requests_.emplace_back(choice.request).top = start.above;
            way.last_column = static_cast<std::uint32_t>(columns_.size() - 1);
        }
    }
    return ways.empty() ? std::vector{whole} : ways;
}

/// Adds the ways to end the page in or after one more band to `result`, and those that go on below it to `open`.
void Bands::add_band(const Way& start, Length height, const galley::Room::Load& load, std::vector<Way>& result,
                     std::vector<Way>& open) {
    const Cursor at = start.cut.end;
    const bool single = supply_.region->columns == 1 || supply_.column->boxes[at.box].spans;
    const Length room = height - start.above;
    std::optional<Way> complete;
    for (const Way& way : single ? fill_across(start, room, load) : fill_columns(start, room, false)) {
        if (!ends_band(*supply_.column, way.cut, at) && (single || !wants_balance(way, at))) {
            result.push_back(way);
        } else if (!complete || way.cost < complete->cost) {
            complete = way;
        }
    }
    if (!complete) {
        return;
    }
    for (const Way& way :
         !single && wants_balance(*complete, at) ? balanced(start, *complete, room) : std::vector{*complete}) {
        result.emplace_back(way).cost.keeps += way.cut.parting.page_keep;
        if (ends_band(*supply_.column, way.cut, at) && way.cost.overflow == Length()) {
            const Way next{.cut = way.cut,
                           .cost = way.cost,
                           .above = way.above + std::min(way.height.natural, room),
                           .last_column = way.last_column};
            const auto twin = std::ranges::find_if(
                open, [&](const Way& other) { return other.above == next.above && other.cut.end == next.cut.end; });
            if (twin == open.end()) {
                open.push_back(next);
            } else if (next.cost < twin->cost) {
                *twin = next;
            }
        }
    }
}

std::vector<Bands::Way> Bands::fill(const Cursor& from, Length height, const galley::Room::Load& load) {
    if (supply_.region->columns == 1) {
        return fill_across({{from}}, height, load);
    }
    std::vector<Way> result;
    for (std::vector<Way> open{{{from}}}; !open.empty();) {
        std::ranges::stable_sort(open, {}, &Way::cost);
        open.resize(std::min(open.size(), ways_below_band));
        for (const Way& start : std::exchange(open, {})) {
            add_band(start, height, load, result, open);
        }
    }
    return result;
}

std::vector<ColumnChoice> Bands::choices(std::uint32_t last_column) const {
    std::vector<ColumnChoice> result;
    for (std::uint32_t index = last_column; index != none; index = columns_[index].previous) {
        result.push_back({requests_[columns_[index].request], columns_[index].cut});
    }
    std::ranges::reverse(result);
    return result;
}

std::vector<ColumnPlan> Bands::plan(std::uint32_t last_column, Length last_height) const {
    const std::vector<ColumnChoice> all = choices(last_column);
    std::vector<ColumnPlan> plans;
    for (const auto& [request, cut] : all) {
        ColumnPlan& plan =
            plans.emplace_back(ColumnPlan{galley::trace(*request.galley, request.from, request.room, cut)});
        const Length room = request.place < 0 && plans.size() == all.size() ? last_height : request.room.height;
        plan.ratio = ratio_of(plan.fragment.height, room, plan.fragment.forced);
        plan.origin = {(supply_.region->column_width() + supply_.region->column_gap) * std::max(request.place, 0),
                       request.top};
    }
    return plans;
}

} // namespace quoin::page
