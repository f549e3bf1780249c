#include "page/edges.h"

#include "galley/slices.h"

namespace quoin::page {
namespace {

using breaking::Cost;
using breaking::Demerits;
using galley::Cut;
using galley::Force;

/// Re-breaking paragraphs seldom wins more lines than this on one page.
constexpr int mendable_lines = 4;

Parity parity_of(Force force) {
    if (force == Force::odd_page) {
        return Parity::odd;
    }
    return force == Force::even_page ? Parity::even : Parity::any;
}

galley::Room room_of(const Region& region, const Effort& effort) {
    return {region.size.height, effort.window, effort.variants};
}

/// A page that ends at a forced break may be short, and is not stretched.
double ratio_of(const Elastic& height, Length room, Force force) {
    const double ratio = height.ratio_for(room);
    return force == Force::none ? ratio : std::min(ratio, 0.0);
}

Demerits scaled(Demerits weight, double factor) {
    return static_cast<Demerits>(static_cast<double>(weight) * factor);
}

/// What a typographer thinks of a column that `cut` fills.
Demerits judge(const Cut& cut, Length room, Length line, const breaking::Weights& weights) {
    const double ratio = ratio_of(cut.height, room, cut.parting.force);
    Demerits demerits = scaled(weights.page_stretch, ratio * ratio) + (cut.parting.hyphen ? weights.turn_hyphen : 0);
    const Length slack = room - cut.height.maximum();
    if (cut.parting.force != Force::none || slack <= Length()) {
        return demerits;
    }
    if (slack < cut.pitch) {
        return demerits + scaled(weights.page_stretch, slack / cut.pitch);
    }
    // Lines gained by loosening paragraphs count as empty: they are worth having only if they fill the column.
    const Length empty = slack + std::max(cut.surplus, Length()) - cut.pitch;
    return demerits + weights.short_page + scaled(weights.short_page_line, empty / line);
}

} // namespace

Pages::Pages(const Task& task, std::deque<galley::Galley>& galleys)
    : task_(task), galleys_(galleys), flow_name_(task.flow->string(fo::Property::flow_name)) {
    const auto& masters = task.masters->masters();
    if (std::ranges::none_of(masters, [&](const Master& master) { return master.region(flow_name_) != nullptr; })) {
        throw Error("flow-name \"" + std::string(flow_name_) + "\" names no region of this sequence's page masters",
                    task.flow->position);
    }
}

const Region* Pages::region_of(const MasterState& state, bool last) const {
    return task_.masters->select(state, last, false).region(flow_name_);
}

/// One galley serves all regions of a width, so it allows only for the smallest.
galley::Context Pages::context_at(Length width) const {
    galley::Context context{.width = width, .height = Length::unbounded(), .overhang = Length::unbounded()};
    for (const Master& master : task_.masters->masters()) {
        if (const Region* region = master.region(flow_name_); region != nullptr && region->size.width == width) {
            context.height = std::min(context.height, region->size.height);
            context.overhang = std::min(context.overhang, region->overhang);
        }
    }
    return context;
}

galley::Galley& Pages::galley_at(Length width) {
    const auto found = std::ranges::find(galleys_, width, &galley::Galley::width);
    if (found != galleys_.end()) {
        return *found;
    }
    galley::Galley& galley = galleys_.emplace_back(
        galley::collect(*task_.flow, task_.flow->children, context_at(width), *task_.environment));
    if (task_.policy == PagePolicy::joint) {
        for (std::uint32_t box = 0; box < galley.boxes.size(); ++box) {
            // A new galley joins the search at whatever tolerance it has reached.
            galley::widen(galley.boxes[box],
                          galley::tolerance_of(galleys_.front().boxes[box]).value_or(task_.efforts[0].tolerance));
        }
    }
    return galley;
}

galley::Galley& Pages::main_galley() {
    if (!galleys_.empty()) {
        return galleys_.front();
    }
    const Region* region = region_of(task_.masters->next(task_.masters->start(task_.starts_odd)), false);
    for (const Master& master : task_.masters->masters()) {
        region = region != nullptr ? region : master.region(flow_name_);
    }
    return galley_at(region->size.width);
}

bool Pages::is_uniform() const {
    const auto size_of = [&](const Master& master) {
        const Region* region = master.region(flow_name_);
        return region != nullptr ? region->size : Size{};
    };
    const auto& masters = task_.masters->masters();
    return std::ranges::all_of(masters, [&](const Master& master) { return size_of(master) == size_of(masters[0]); });
}

State Pages::start() {
    return {.master = task_.masters->start(task_.starts_odd), .wanted = parity_of(main_galley().gaps[0].parting.force)};
}

void Pages::add_blank(const State& state, const Cost& cost, std::vector<Edge>& out) const {
    State next = state;
    next.master = task_.masters->next(state.master);
    next.finished = state.cursor == galleys_.front().end() && allows(task_.last_page, state.master.odd);
    out.push_back({.next = next, .cost = cost, .recipe = {.blank = true, .last = next.finished}});
}

/// Pages of the master for a last page or for any other. With `both`, that one master serves either way.
void Pages::add_pages(const State& state, const Effort& effort, bool last, bool both, std::vector<Edge>& out) {
    const Region& region = *region_of(state.master, last);
    galley::Galley& galley = galley_at(region.size.width);
    const Length room = region.size.height;
    const Length line = std::max(task_.flow->style->line_height().optimum, 6_pt);
    const std::vector<Cut> cuts = galley::cuts(galley, state.cursor, room_of(region, effort));
    for (std::uint32_t i = 0; i < cuts.size(); ++i) {
        const Cut& cut = cuts[i];
        const bool takes_all = cut.parting.force == Force::end;
        if (last && !both && !takes_all) {
            continue;
        }
        const bool finishes = takes_all && last;
        Edge edge{.next = {cut.end, task_.masters->next(state.master), parity_of(cut.parting.force), finishes},
                  .cost = cut.cost,
                  .ahead = {.keeps = cut.parting.widow_ahead ? galley::KeepWeights::stray_line : 0},
                  .rank = cut.rank,
                  .recipe = {.last = finishes, .cut = i}};
        edge.cost.demerits += judge(cut, room, line, task_.environment->lines.weights);
        if (takes_all && !last && allows(task_.last_page, state.master.odd)) {
            // The last page's master then gets an empty page, which is worse than any widow.
            edge.cost.keeps += 4 * galley::KeepWeights::stray_line;
        }
        edge.mendable = edge.cost > Cost{.demerits = effort.tolerance} && edge.cost.overflow == Length() &&
                        (cut.parting.force != Force::none || room - cut.height.maximum() <= cut.pitch * mendable_lines);
        out.push_back(edge);
    }
}

void Pages::edges(const State& state, const Effort& effort, std::vector<Edge>& out) {
    if (state.cursor == main_galley().end() || !allows(state.wanted, state.master.odd)) {
        add_blank(state, {}, out);
        return;
    }
    const std::size_t first = out.size();
    const Region* ordinary = region_of(state.master, false);
    const Region* last = allows(task_.last_page, state.master.odd) ? region_of(state.master, true) : nullptr;
    const bool alike = ordinary != nullptr && last != nullptr && ordinary->size == last->size;
    if (last != nullptr) {
        add_pages(state, effort, true, alike, out);
    }
    if (ordinary != nullptr && !alike) {
        add_pages(state, effort, false, false, out);
    }
    const auto fits = [](const Edge& edge) { return edge.cost.overflow == Length(); };
    if (std::any_of(out.begin() + static_cast<std::ptrdiff_t>(first), out.end(), fits)) {
        return;
    }
    // Nothing fits here, so the page may stay blank if that leads to another master.
    const MasterState next = task_.masters->next(state.master);
    const bool moves_on = next.step != state.master.step || next.repeats != state.master.repeats || state.master.first;
    const Region* following = region_of(next, false);
    const bool larger = following != nullptr && (ordinary == nullptr || following->size.height > ordinary->size.height);
    if (larger || (ordinary == nullptr && moves_on)) {
        add_blank(state, {.demerits = task_.environment->lines.weights.short_page}, out);
    }
    if (out.size() == first) {
        throw Error("no further page has a region for the flow \"" + std::string(flow_name_) + "\"",
                    task_.flow->position);
    }
}

PagePlan Pages::plan(const State& state, const Effort& effort, const Recipe& recipe) {
    task_.masters->check(state.master, recipe.last, recipe.blank, *task_.environment->lines.diagnostics);
    PagePlan page{&task_.masters->select(state.master, recipe.last, recipe.blank)};
    if (!recipe.blank) {
        page.region = page.master->region(flow_name_);
        galley::Galley& galley = galley_at(page.region->size.width);
        page.body = galley::trace(galley, state.cursor, room_of(*page.region, effort), recipe.cut);
        page.ratio = ratio_of(page.body.height, page.region->size.height, page.body.forced ? Force::page : Force::none);
    }
    return page;
}

} // namespace quoin::page
