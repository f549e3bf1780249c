#include "page/edges.h"

namespace quoin::page {
namespace {

using breaking::Cost;

using galley::Force;

/// Re-breaking paragraphs seldom wins more lines than this on one page.
constexpr int mendable_lines = 4;

/// Ugly lines are no price for a float, and never save a keep that others could not.
Mending mending_of(const Filling& filling, const Cost& cost) {
    if (cost.keeps > 2 * galley::stray_note) {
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
            .wanted = parity_of(main_galley().gaps[0].penalty.force)};
}

void Pages::add_blank(const State& state, const Cost& cost, std::vector<Edge>& out) const {
    State next = state;
    next.master = task_.masters->next(state.master);
    next.spread = 0;
    next.finished =
        state.at.body == main_galley().end() && state.settled && allows(task_.outset.last_page, state.master.odd);
    out.push_back({.next = next, .cost = cost, .blank = true});
}

/// Pages of the master for a last page or for any other. With `both`, that one master serves either way.
void Pages::add_pages(const State& state, const Effort& effort, bool last, bool both, std::int8_t spread,
                      std::vector<Edge>& out) {
    const Region& region = *region_of(state.master, last, state.slot);
    const MasterState next = task_.masters->next(state.master);
    const bool has_further_region = region_of(state.master, false, state.slot + 1U) != nullptr;
    for (Filling& filling : fill_region(galleys_.supply(region), task_, effort, state.at,
                                        region.size.height + (task_.line() * spread), !state.master.odd)) {
        const Force force = filling.penalty.force;
        const bool takes_all = force == Force::end && filling.settled;
        if (last && !both && !takes_all) {
            continue;
        }
        Edge edge{.next = {.at = filling.end,
                           .master = next,
                           .wanted = parity_of(force),
                           .spread = state.master.odd ? std::int8_t{0} : spread,
                           .settled = filling.settled,
                           .finished = takes_all && last},
                  .content = std::move(filling.content),
                  .cost = filling.cost,
                  .ahead = filling.penalty.ahead(),
                  .progress = filling.progress,
                  .spread = spread,
                  .level = effort.level};
        if (force < Force::page && has_further_region) {
            edge.next.master = state.master;
            edge.next.slot = static_cast<std::uint8_t>(state.slot + 1);
        }
        edge.cost.demerits += spread != 0 ? task_.environment->lines.weights.varied_spread : 0;
        if (takes_all && !last && allows(task_.outset.last_page, state.master.odd)) {
            // The last page's master then gets an empty page, which is worse than any widow.
            edge.cost.keeps += 4 * galley::stray_line;
        }
        if (edge.cost.overflow == Length() &&
            (force != Force::none || filling.slack <= task_.line() * mendable_lines)) {
            edge.mending = mending_of(filling, edge.cost);
        }
        out.push_back(std::move(edge));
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
            add_pages(state, effort, true, alike, spread, out);
        }
        if (ordinary != nullptr && !alike) {
            add_pages(state, effort, false, false, spread, out);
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

PagePlan Pages::plan(const State& state, const Edge& edge) {
    task_.masters->check(state.master, edge.next.finished, edge.blank, *task_.environment->lines.diagnostics);
    PagePlan page{.master = &task_.masters->select(state.master, edge.next.finished && task_.knows_last, edge.blank),
                  .cost = edge.cost,
                  .continues = state.slot > 0};
    if (edge.blank) {
        return page;
    }
    const Content& content = edge.content;
    const Region& region = *(page.region = region_of(*page.master, state.slot));
    const Supply supply = galleys_.supply(region);
    page.height = region.size.height + (task_.line() * edge.spread);
    page.floats =
        supply.floats->fragments(state.at.floats, content.floats, content.float_height, content.columns != nullptr);
    page.notes = supply.notes->fragments(state.at.notes, content.notes, content.note_height, true);
    galley::Cursor at = state.at.body;
    for (const Column* column : galley::unchain(content.columns)) {
        // A last band of one column reaches down to the notes.
        const bool takes_rest = column->place < 0 && column == content.columns.get();
        const Length room =
            takes_rest ? page.height - content.float_height - content.note_height - column->top : column->room;
        page.columns.push_back(
            {.fragment = {column->galley, at, column->last, column->height, column->forced},
             .origin = {(region.column_width() + region.column_gap) * std::max(column->place, 0), column->top},
             .ratio = ratio_of(column->height, room, column->forced)});
        at = column->last->to;
    }
    return page;
}

} // namespace quoin::page
