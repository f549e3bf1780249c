#include "page/edges.h"

namespace quoin::page {
namespace {

using breaking::Cost;

using galley::Force;

/// Re-breaking paragraphs seldom wins more lines than this on one page.
constexpr int mendable_lines = 4;

/// Ugly lines are no price for a float, and never save a keep that others could not.
Mending mending_of(const Filler::Filling& filling, const Cost& cost) {
    if (cost.keeps > 2 * galley::KeepWeights::stray_note) {
        return Mending::moderate;
    }
    if (filling.faulty || cost.keeps > 0) {
        return Mending::utmost;
    }
    return filling.floats_wait ? Mending::moderate : Mending::none;
}

Parity parity_of(Force force) {
    if (force == Force::odd_page) {
        return Parity::odd;
    }
    return force == Force::even_page ? Parity::even : Parity::any;
}

} // namespace

Pages::Pages(const Task& task, Galleys& galleys) : task_(task), galleys_(galleys) {
    const Region* region = region_of(task.masters->next(task.masters->start(true)), false);
    for (const Master& master : task.masters->masters()) {
        region = region != nullptr ? region : region_of(master);
    }
    if (region == nullptr) {
        throw Error("flow-name \"" + std::string(task_.flow->string(fo::Property::flow_name)) +
                        "\" names no region of this sequence's page masters",
                    task.flow->position);
    }
    main_ = galleys.supply(*region);
}

const Region* Pages::region_of(const Master& master, std::size_t slot) const {
    for (const std::string_view name : task_.regions) {
        if (const Region* region = master.region(name); region != nullptr && slot-- == 0) {
            return region;
        }
    }
    return nullptr;
}

const Region* Pages::region_of(const MasterState& state, bool last, std::size_t slot) const {
    return region_of(task_.masters->select(state, last && task_.knows_last, false), slot);
}

Filler Pages::filler(const State& state, const Effort& effort, const Region& region, int spread) {
    return {galleys_.supply(region), task_, effort, state.at, region.size.height + (task_.line() * spread),
            !state.master.odd};
}

bool Pages::is_uniform() const {
    const auto size_of = [&](const Master& master) {
        const Region* region = region_of(master);
        return region != nullptr ? std::pair(region->size, region->columns) : std::pair(Size{}, 0);
    };
    const auto& masters = task_.masters->masters();
    const bool parity_matters =
        task_.regions.size() > 1 || !main_.floats->empty() || task_.flow->style->flag(fo::Property::quoin_vary_spreads);
    return !parity_matters &&
           std::ranges::all_of(masters, [&](const Master& master) { return size_of(master) == size_of(masters[0]); });
}

State Pages::start() {
    return {.master = task_.masters->start(task_.outset.starts_odd),
            .wanted = parity_of(main_galley().gaps[0].parting.force)};
}

void Pages::add_blank(const State& state, const Cost& cost, std::vector<Edge>& out) const {
    State next = state;
    next.master = task_.masters->next(state.master);
    next.spread = 0;
    next.finished =
        state.at.body == main_galley().end() && state.settled && allows(task_.outset.last_page, state.master.odd);
    out.push_back({.next = next, .cost = cost, .recipe = {.blank = true, .last = next.finished}});
}

/// Pages of the master for a last page or for any other. With `both`, that one master serves either way.
void Pages::add_pages(const State& state, const Effort& effort, const Recipe& recipe, bool both,
                      std::vector<Edge>& out) {
    const Filler filler = this->filler(state, effort, *region_of(state.master, recipe.last, state.slot), recipe.spread);
    const MasterState next = task_.masters->next(state.master);
    const bool has_further_region = region_of(state.master, false, state.slot + 1U) != nullptr;
    for (std::uint32_t i = 0; i < filler.fillings().size(); ++i) {
        const Filler::Filling& filling = filler.fillings()[i];
        const Force force = filling.parting.force;
        const bool takes_all = force == Force::end && filling.settled;
        if (recipe.last && !both && !takes_all) {
            continue;
        }
        const bool finishes = takes_all && recipe.last;
        Edge edge{.next = {filling.end, next, parity_of(force), state.master.odd ? std::int8_t{0} : recipe.spread,
                           filling.settled, finishes},
                  .cost = filling.cost,
                  .ahead = {.keeps = filling.parting.widow_ahead ? galley::KeepWeights::stray_line : 0},
                  .rank = filling.rank,
                  .recipe = {.last = finishes, .spread = recipe.spread, .level = effort.level, .filling = i}};
        if (force < Force::page && has_further_region) {
            edge.next.master = state.master;
            edge.next.slot = static_cast<std::uint8_t>(state.slot + 1);
        }
        edge.cost.demerits += recipe.spread != 0 ? task_.environment->lines.weights.varied_spread : 0;
        if (takes_all && !recipe.last && allows(task_.outset.last_page, state.master.odd)) {
            // The last page's master then gets an empty page, which is worse than any widow.
            edge.cost.keeps += 4 * galley::KeepWeights::stray_line;
        }
        if (edge.cost.overflow == Length() &&
            (force != Force::none || filling.slack <= task_.line() * mendable_lines)) {
            edge.mending = mending_of(filling, edge.cost);
        }
        out.push_back(edge);
    }
}

void Pages::edges(const State& state, const Effort& effort, std::vector<Edge>& out) {
    if (state.settled && (state.at.body == main_galley().end() || !allows(state.wanted, state.master.odd))) {
        add_blank(state, {}, out);
        return;
    }
    const std::size_t first = out.size();
    const Region* ordinary = region_of(state.master, false, state.slot);
    const Region* last =
        allows(task_.outset.last_page, state.master.odd) ? region_of(state.master, true, state.slot) : nullptr;
    const bool alike = ordinary != nullptr && last != nullptr && ordinary->size == last->size &&
                       ordinary->columns == last->columns && ordinary->column_gap == last->column_gap;
    // A region that ran long could reach into the next.
    const bool varies = task_.regions.size() == 1 && task_.flow->style->flag(fo::Property::quoin_vary_spreads);
    const int play = varies && !state.master.odd ? 1 : 0;
    for (int lines = state.spread - play; lines <= state.spread + play; ++lines) {
        const auto spread = static_cast<std::int8_t>(lines);
        if (last != nullptr) {
            add_pages(state, effort, {.last = true, .spread = spread}, alike, out);
        }
        if (ordinary != nullptr && !alike) {
            add_pages(state, effort, {.spread = spread}, false, out);
        }
    }
    const auto fits = [](const Edge& edge) { return edge.cost.overflow == Length(); };
    if (std::any_of(out.begin() + static_cast<std::ptrdiff_t>(first), out.end(), fits)) {
        return;
    }
    // Nothing fits here, so the page may stay blank if that leads to another master.
    const MasterState next = task_.masters->next(state.master);
    const bool moves_on = next.step != state.master.step || next.repeats != state.master.repeats || state.master.first;
    const bool skips_next = state.settled && !allows(state.wanted, next.odd);
    const Region* following = region_of(skips_next ? task_.masters->next(next) : next, false);
    const bool larger = following != nullptr && (ordinary == nullptr || following->size.height > ordinary->size.height);
    if ((larger && state.slot == 0) || (ordinary == nullptr && moves_on)) {
        add_blank(state, {.demerits = task_.environment->lines.weights.short_page}, out);
    }
    if (out.size() == first) {
        throw Error("no further page has a region for the flow \"" +
                        std::string(task_.flow->string(fo::Property::flow_name)) + "\"",
                    task_.flow->position);
    }
}

PagePlan Pages::plan(const State& state, const Effort& effort, const Edge& edge) {
    const Recipe& recipe = edge.recipe;
    task_.masters->check(state.master, recipe.last, recipe.blank, *task_.environment->lines.diagnostics);
    PagePlan page{&task_.masters->select(state.master, recipe.last && task_.knows_last, recipe.blank)};
    page.continues = state.slot > 0;
    if (!recipe.blank) {
        page.region = region_of(*page.master, state.slot);
        const Filler filler = this->filler(state, effort, *page.region, recipe.spread);
        if (recipe.filling >= filler.fillings().size() || filler.fillings()[recipe.filling].end != edge.next.at) {
            throw Error("a page came out otherwise than it was chosen, and would lose text; this is a fault of Quoin",
                        task_.flow->position);
        }
        filler.plan(filler.fillings()[recipe.filling], page);
    }
    return page;
}

} // namespace quoin::page
