#include "page/bands.h"
#include "galley/edition.h"
#include <utility>

namespace quoin::page {
namespace {

using breaking::Demerits;
using breaking::scaled;
using fo::Property;
using galley::Cursor;
using galley::Cut;
using galley::Force;

/// The lines that a page of an earlier edition may lack, and still be offered at once.
constexpr int old_page_slack = 3;

/// A column that ends at a forced break may be short, and is not stretched.
double ratio_of(const Elastic& height, Length room, bool forced) {
    const double ratio = height.ratio_for(room);
    return forced ? std::min(ratio, 0.0) : ratio;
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

Demerits judge(const Cut& cut, const Elastic& content, Length room, const Task& task) {
    if (cut.is_old) { // its faults were accepted once; one that an edit makes is mended where that comes cheap
        Cut fresh = cut;
        fresh.is_old = false;
        return cut.is_edited ? judge(fresh, content, room, task) / 20 : 0;
    }
    const breaking::Weights& weights = task.environment->lines.weights;
    const bool forced = cut.parting.force > Force::band;
    const double ratio = ratio_of(content, room, forced);
    const Demerits demerits =
        scaled(weights.page_stretch, ratio * ratio) + (cut.parting.hyphen ? weights.turn_hyphen : 0);
    const Length slack = room - content.maximum();
    if (forced || slack <= Length()) {
        return demerits;
    }
    if (slack < cut.pitch) {
        return demerits + scaled(weights.page_stretch, slack / cut.pitch);
    }
    // Lines gained by loosening paragraphs count as empty: they are worth having only if they fill the column.
    const Length empty = slack + std::max(cut.surplus, Length()) - cut.pitch;
    return demerits + weights.short_page + scaled(weights.short_page_line, empty / task.line());
}

std::vector<Bands::Way> Bands::extend(const Way& way, Request request) {
    request.room.window = effort_.window + (task_.environment->lines.memory != nullptr ? old_page_slack : 0);
    request.room.variants = effort_.variants;
    request.room.level = effort_.level;
    request.room.reach = &task_.reach;
    if (request.judged && task_.environment->lines.memory == nullptr) {
        request.room.price = [this](const Cut& cut, Length room) { return judge(cut, cut.height, room, task_); };
    }
    std::vector<Cut> cuts = galley::cuts(*request.galley, request.from, request.room);
    std::vector<Way> ways;
    ways.reserve(cuts.size());
    columns_.reserve(columns_.empty() ? cuts.size() : 0);
    for (std::uint32_t i = 0; i < cuts.size(); ++i) {
        // Only the first band of a page may overflow: anything else can wait for the next page.
        if (cuts[i].cost.overflow == Length() || way.above == Length()) {
            columns_.push_back({static_cast<std::uint32_t>(requests_.size()), i, way.last_column});
            const Elastic height =
                request.place > 0 ? Elastic{std::max(way.height.natural, cuts[i].height.natural)} : cuts[i].height;
            if (task_.environment->lines.memory != nullptr && cuts[i].parting.force == Force::none) {
                cuts[i].is_old = galley::is_old_end(*request.galley, cuts[i].end);
                cuts[i].is_edited = cuts[i].is_old && galley::has_edits(*request.galley, request.from, cuts[i].end);
                cuts[i].cost.demerits += cuts[i].is_old ? 0 : task_.environment->lines.weights.moved_page;
            }
            ways.push_back({cuts[i], way.cost + cuts[i].cost, way.above, height, false,
                            static_cast<std::uint32_t>(columns_.size() - 1)});
        }
    }
    requests_.push_back(std::move(request));
    return ways;
}

bool Bands::ends_band(const Cut& cut, const Cursor& from) const {
    const std::vector<galley::Box>& boxes = supply_.column->boxes;
    return cut.parting.force != Force::none && cut.parting.force <= Force::column &&
           boxes[cut.end.box].spans != boxes[from.box].spans;
}

std::vector<Bands::Way> Bands::fill_columns(const Way& start, Length height, bool balancing) {
    std::vector<Way> open{start};
    std::vector<Way> done;
    for (int place = 0; place < supply_.region->columns && !open.empty(); ++place) {
        const bool is_last = place + 1 == supply_.region->columns;
        std::vector<Way> next;
        for (const Way& way : open) {
            for (Way& longer : extend(way, {supply_.column,
                                            way.cut.end,
                                            {.height = height, .ends_page = is_last},
                                            start.above,
                                            place,
                                            !balancing})) {
                const Cut& cut = longer.cut;
                const bool ends = cut.parting.force > Force::column || ends_band(cut, start.cut.end);
                if (balancing) {
                    // Of equally high bands, the one with the longest first columns looks right.
                    longer.cost.demerits += (cut.parting.hyphen ? task_.environment->lines.weights.hyphen : 0) +
                                            (ends ? 0 : (height - cut.height.natural).raw() / 10);
                } else if (!ends) {
                    longer.cost.demerits += judge(cut, cut.height, height, task_);
                }
                longer.height = {std::min(longer.height.natural, height)};
                longer.full = !ends;
                (ends || is_last ? done : next).push_back(longer);
            }
        }
        prune(next, effort_.variants);
        open = std::move(next);
    }
    return done;
}

bool Bands::wants_balance(const Way& way, const Cursor& from) const {
    if (way.full) {
        return false;
    }
    if (!ends_band(way.cut, from)) {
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
    std::vector<Way> result;
    for (std::optional<Way> start = Way{{from}}; start;) {
        const Cursor at = start->cut.end;
        const bool single = supply_.region->columns == 1 || supply_.column->boxes[at.box].spans;
        std::vector<Way> ways = single ? extend(*start, {supply_.span,
                                                         at,
                                                         {.height = height - start->above, .load = load},
                                                         start->above,
                                                         -1,
                                                         supply_.region->columns == 1})
                                       : fill_columns(*start, height - start->above, false);
        result.reserve(result.size() + ways.size());
        std::optional<Way> complete;
        for (Way& way : ways) {
            if (!ends_band(way.cut, at) && (single || !wants_balance(way, at))) {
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
        if (complete && ends_band(complete->cut, at) && complete->cost.overflow == Length()) {
            const Length above = complete->above + std::min(complete->height.natural, height - complete->above);
            start =
                Way{.cut = complete->cut, .cost = complete->cost, .above = above, .last_column = complete->last_column};
        }
    }
    return result;
}

std::vector<ColumnPlan> Bands::plan(const Way& way, Length last_height) const {
    std::vector<ColumnPlan> plans;
    for (std::uint32_t index = way.last_column; index != none; index = columns_[index].previous) {
        const Request& request = requests_[columns_[index].request];
        ColumnPlan& plan = plans.emplace_back(
            ColumnPlan{galley::trace(*request.galley, request.from, request.room, columns_[index].cut)});
        const Length room = request.place < 0 && index == way.last_column ? last_height : request.room.height;
        plan.ratio = ratio_of(plan.fragment.height, room, plan.fragment.forced);
        plan.origin = {(supply_.region->column_width() + supply_.region->column_gap) * std::max(request.place, 0),
                       request.top};
    }
    std::ranges::reverse(plans);
    return plans;
}

} // namespace quoin::page
