#include "galley/cell.h"

namespace quoin::galley {
namespace {

constexpr std::size_t most_known_offers = 32;

std::vector<CellOffer> list_offers(Cell& cell, const Strand* begun, Room& room) {
    const Cursor from = begun != nullptr ? begun->at : Cursor{};
    const Length owed = begun != nullptr ? begun->owed : cell.least;
    const Length before = begun != nullptr ? cell.cut_inset.before + cell.cut_drop : cell.inset.before + cell.drop;
    room.height -= before + std::min(cell.inset.after, cell.cut_inset.after);
    std::vector<Cut> all = from != cell.galley.end() ? cuts(cell.galley, from, room) : std::vector<Cut>();
    std::vector<CellOffer> offers;
    offers.reserve(all.size() + 1);
    const auto add = [&](Cut&& cut) {
        const bool finishes = cut.end == cell.galley.end();
        const Length content = std::max(cut.height.natural, Length());
        cut.cost.keeps -= cut.penalty.keep(room.ends_page);
        cut.cost = cut.cost_within(room.height);
        cut.penalty.force = cut.end.lanes != nullptr ? Force::none : cut.penalty.force;
        cut.penalty = finishes ? BreakPenalty{.force = Force::end} : cut.penalty;
        offers.push_back(
            {.cut = std::move(cut),
             .height = before + content + cell.cut_inset.after,
             .whole = finishes ? before + std::max(content, owed) + cell.inset.after : Length::unbounded()});
    };
    const std::int64_t stray = begun != nullptr ? 0 : stray_line; // a cell that starts empty is like an orphan
    add({.end = from,
         .pitch = cell.galley.box_at(from).pitch,
         .cost = {.keeps = stray},
         .penalty = {.column_keep = stray, .page_keep = stray}});
    for (Cut& cut : all) {
        add(std::move(cut));
    }
    return offers;
}

} // namespace

CellOffers offers_of(Cell& cell, const Strand* begun, Room room) {
    const auto list = [&] { return std::make_shared<const std::vector<CellOffer>>(list_offers(cell, begun, room)); };
    if (room.only_forced) { // the row remembers what it makes of these
        return list();
    }
    const Cell::Question question{room.height,    room.play,
                                  room.window,    room.rebreaks,
                                  room.ends_page, begun != nullptr ? std::optional(*begun) : std::nullopt};
    const auto found = std::ranges::find(cell.known, question, &std::pair<Cell::Question, CellOffers>::first);
    if (found != cell.known.end()) {
        return found->second;
    }
    if (cell.known.size() == most_known_offers) {
        cell.known.erase(cell.known.begin(), cell.known.begin() + (most_known_offers / 2));
    }
    return cell.known.emplace_back(question, list()).second;
}

} // namespace quoin::galley
