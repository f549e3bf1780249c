// The ways to fill one column from one place in a galley. Cells, lanes, notes and floats are filled so. The page search
// follows the same slices from all its columns' starts at once.
#pragma once

#include "galley/plan.h"

namespace quoin::galley {

/// The same content is followed in no more than so many heights, the cheapest.
constexpr std::size_t most_heights = 8;

/// One way to fill a column.
struct Cut {
    Cursor end;
    std::shared_ptr<const Step> last;
    Elastic height;
    Length surplus;      ///< how much of the height is due to leaving the best breaks
    Length idle;         ///< how much of it has only a float, with room for text beside it
    Length pitch;        ///< of the line that would come next
    double progress = 0; ///< through the box that it ends in, from 0 to 1
    /// Of the lines, the keeps that the break fails and any overflow; not of how well the room is filled.
    breaking::Cost cost;
    BreakPenalty penalty;

    /// What it costs, with what the next column is sure to pay for it.
    [[nodiscard]] breaking::Cost outlook() const { return cost + penalty.ahead(); }
    /// What it adds to the cost of the column round its galley. That finds any overflow itself which the height shows.
    [[nodiscard]] breaking::Cost cost_within(Length room) const {
        return {height.natural > room ? Length() : cost.overflow, cost.keeps, cost.demerits};
    }
};

/// What is asked of `cuts`.
struct Room {
    Length height;
    /// Cuts are offered down to this many lines short of the fullest one that breaks no stronger keep.
    int window = 1;
    Length play;              ///< the room may turn out lower by up to so much, and cuts are offered for that too
    bool rebreaks = false;    ///< paragraphs may leave their best breaks, if the galley allows it
    bool ends_page = true;    ///< and not only a column
    bool only_forced = false; ///< only cuts at the next forced break or the end are wanted; there may be none
    bool only_gaps = false;   ///< no cut inside a box is wanted; there may be none
    std::size_t per_line = 0; ///< if not zero, only so many cuts may end at much the same place
    std::uint32_t until = ~std::uint32_t{0}; ///< the gap at which the galley counts as ending
    /// Called before a box is first looked at, in case another thread is preparing it.
    const std::function<void(std::uint32_t box)>* reach = nullptr;
};

/// There is always at least one cut, and every cut makes progress. No cut passes a forced break.
std::vector<Cut> cuts(Galley& galley, const Cursor& from, const Room& room);

/// The galley at its best breaks, as far as its first forced break; or nothing, if that lies inside a table row.
Fragment whole(Galley& galley);

/// What a cell or a lane pays for ending so far above the foot of its column.
breaking::Demerits shortfall(const breaking::Weights& weights, const Cut& cut, Length lack);

/// The cost by which the cuts of a cell or a lane are compared, each with what it lacks.
breaking::Cost merit(const breaking::Weights& weights, const Cut& cut, Length lack);

/// The one cut that suits a lane or a turned container best.
Cut best_cut(Galley& galley, const Cursor& from, Length height, bool rebreaks);

} // namespace quoin::galley
