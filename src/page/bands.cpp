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
bool may_follow(const Body& way, const Cut& cut) {
    return cut.cost.overflow == Length() || way.above == Length();
}

/// Keeps the cheapest way to each place, and of those the cheapest `count`.
void prune(std::vector<Body>& ways, std::size_t count) {
    std::vector<std::pair<breaking::Cost, std::size_t>> order;
    order.reserve(ways.size());
    for (const Body& way : ways) {
        order.emplace_back(way.cost + way.cut.penalty.ahead(), order.size());
    }
    std::ranges::sort(order);
    std::vector<Body> kept;
    kept.reserve(std::min(count, ways.size()));
    for (auto next = order.begin(); next != order.end() && kept.size() < count; ++next) {
        if (Body& way = ways[next->second];
            std::ranges::none_of(kept, [&](const Body& other) { return other.cut.end == way.cut.end; })) {
            kept.push_back(std::move(way));
        }
    }
    ways = std::move(kept);
}

} // namespace

std::vector<Body> Bands::fill_across(const Body& start, Length height, const galley::Room::Load& load) {
    ColumnRequest request{.galley = supply_.span,
                          .from = start.cut.end,
                          .room = {.height = height, .load = load},
                          .top = start.above,
                          .place = -1,
                          .judged = supply_.region->columns == 1};
    request.bound(task_, effort_);
    std::vector<Cut> cuts = request.cuts(task_);
    std::vector<Body> ways;
    ways.reserve(cuts.size());
    for (Cut& cut : cuts) {
        if (may_follow(start, cut)) {
            Body& way = ways.emplace_back(Body{.column = request.column(cut, start.column),
                                               .cost = start.cost + cut.cost,
                                               .above = start.above,
                                               .height = cut.height});
            way.cut = std::move(cut);
        }
    }
    return ways;
}

/// Adds a column to each way. Those that end the band go to `done`. Most others to the same place are merged.
std::vector<Body> Bands::add_column(std::span<const Body> ways, ColumnRequest request, std::vector<Body>& done) {
    std::vector<Body> longer;
    longer.reserve(32);
    std::array<std::uint16_t, 509> recent{}; // indices into `longer`, by a hash of their ends
    const Length height = request.room.height;
    request.bound(task_, effort_);
    for (const Body& way : ways) {
        request.from = way.cut.end;
        const std::vector<Columns::Offer>& offers = supply_.columns->offers(request, task_);
        for (std::uint32_t i = 0; i < offers.size(); ++i) {
            const Cut& cut = offers[i].cut;
            const breaking::Cost cost = way.cost + offers[i].cost;
            std::uint16_t& rival = recent[cut.end.hash() % recent.size()];
            const bool has_rival = !offers[i].is_last && rival < longer.size() && longer[rival].cut.end == cut.end;
            if (!may_follow(way, cut) || (has_rival && longer[rival].cost <= cost)) {
                continue;
            }
            Body next{.cut = cut,
                      .column = way.column,
                      .cost = cost,
                      .above = way.above,
                      .height = {std::min(std::max(way.height.natural, offers[i].height), height)},
                      .full = !offers[i].is_last,
                      .spare = std::max(way.spare, offers[i].is_last ? Length() : height - cut.height.maximum())};
            if (offers[i].is_last) {
                next.column = request.column(cut, way.column);
                done.push_back(std::move(next));
            } else if (has_rival) {
                longer[rival] = std::move(next);
            } else {
                rival = static_cast<std::uint16_t>(longer.size());
                longer.push_back(std::move(next));
            }
        }
    }
    if (!request.room.ends_page) {
        prune(longer, effort_.variants);
    }
    for (Body& way : longer) { // only those that are left get their new column
        way.column = request.column(way.cut, std::move(way.column));
    }
    return longer;
}

std::vector<Body> Bands::fill_columns(const Body& start, Length height, bool balancing) {
    std::vector<Body> open{start};
    std::vector<Body> done;
    for (int place = 0; place < supply_.region->columns && !open.empty(); ++place) {
        const galley::Room room{.height = height, .ends_page = place + 1 == supply_.region->columns};
        open = add_column(open, {supply_.column, {}, room, start.above, place, !balancing}, done);
    }
    std::ranges::move(done, std::back_inserter(open));
    return open;
}

bool Bands::wants_balance(const Body& way, const Cursor& from) const {
    if (way.full) {
        return false;
    }
    if (!ends_band(*supply_.column, way.cut, from)) {
        return task_.flow->style->flag(Property::quoin_balance);
    }
    const galley::Galley& galley = *supply_.column;
    return !galley.containers[galley.box_at(way.cut.end).container].node->style->flag(
        Property::fox_disable_column_balancing);
}

/// The ways to set the band that `whole` ends with even columns, within `room`; or else `whole`.
std::vector<Body> Bands::balanced(const Body& start, const Body& whole, Length room) {
    const breaking::Cost violations{whole.cost.overflow - start.cost.overflow, whole.cost.keeps - start.cost.keeps};
    std::vector<Body> ways;
    for (const Body& band :
         balance({start.cut.end, whole.cut.end, whole.height.natural, violations}, supply_, task_, effort_)) {
        if (band.height.natural > room) {
            continue;
        }
        Body& way = ways.emplace_back(Body{.cut = band.cut,
                                           .column = start.column,
                                           .cost = start.cost + band.cost,
                                           .above = start.above,
                                           .height = band.height});
        for (const Column* column : galley::unchain(band.column)) {
            way.column = std::make_shared<const Column>(galley::Chain<Column>(std::move(way.column)), column->galley,
                                                        column->last, column->height, column->forced, column->place,
                                                        start.above, column->room);
        }
    }
    return ways.empty() ? std::vector{whole} : ways;
}

/// Adds the ways to end the page in or after one more band to `result`, and those that go on below it to `open`.
void Bands::add_band(const Body& start, Length height, const galley::Room::Load& load, std::vector<Body>& result,
                     std::vector<Body>& open) {
    const Cursor at = start.cut.end;
    const bool single = supply_.region->columns == 1 || supply_.column->box_at(at).spans;
    const Length room = height - start.above;
    std::optional<Body> complete;
    for (const Body& way : single ? fill_across(start, room, load) : fill_columns(start, room, false)) {
        if (!ends_band(*supply_.column, way.cut, at) && (single || !wants_balance(way, at))) {
            result.push_back(way);
        } else if (!complete || way.cost < complete->cost) {
            complete = way;
        }
    }
    if (!complete) {
        return;
    }
    for (const Body& way :
         !single && wants_balance(*complete, at) ? balanced(start, *complete, room) : std::vector{*complete}) {
        result.emplace_back(way).cost.keeps += way.cut.penalty.page_keep;
        if (ends_band(*supply_.column, way.cut, at) && way.cost.overflow == Length()) {
            const Body next{.cut = way.cut,
                            .column = way.column,
                            .cost = way.cost,
                            .above = way.above + std::min(way.height.natural, room)};
            const auto twin = std::ranges::find_if(
                open, [&](const Body& other) { return other.above == next.above && other.cut.end == next.cut.end; });
            if (twin == open.end()) {
                open.push_back(next);
            } else if (next.cost < twin->cost) {
                *twin = next;
            }
        }
    }
}

std::vector<Body> Bands::fill(const Cursor& from, Length height, const galley::Room::Load& load) {
    if (supply_.region->columns == 1) {
        return fill_across({{from}}, height, load);
    }
    std::vector<Body> result;
    for (std::vector<Body> open{{{from}}}; !open.empty();) {
        std::ranges::stable_sort(open, {}, &Body::cost);
        open.resize(std::min(open.size(), ways_below_band));
        for (const Body& start : std::exchange(open, {})) {
            add_band(start, height, load, result, open);
        }
    }
    return result;
}

} // namespace quoin::page
