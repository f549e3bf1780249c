// Finds the places of lanes in a column, one at a time, and decides which are divided or wait.
#pragma once

#include "galley/slices.h"

namespace quoin::galley {

/// Heights are measured from the end of the box before, or from the column's top.
class LanePlacer {
public:
    /// What became of one lane.
    struct Outcome {
        std::uint32_t lane = 0;
        std::uint32_t offset = 0; ///< of its anchor in the paragraph
        std::optional<Placement> placement;
        Length bottom = -Length::unbounded();
        std::optional<Strand> rest; ///< what is left for the next column
        breaking::Cost cost;
    };

    LanePlacer(Galley& galley, const Situation& situation);

    /// Goes on, at the column's top, with a lane that the column before left over.
    void resume(const Strand& strand);
    /// Places a side float at `top` or below, or lets it wait. With `must`, something of it is placed in any case.
    void add_float(const Strand& strand, std::uint32_t offset, Length top, bool must);
    /// Returns false if the label does not fit, and so its item cannot start here.
    bool add_label(std::uint32_t lane, Length top, const line::Intrusion& beside);
    /// The part of a lane that fits below `top`: all of it, or a piece of one that is higher than a page. Its cost and
    /// its rest go to the outcome.
    std::optional<Fragment> fit(const Strand& strand, Length top, Length foot, bool must, Outcome& outcome);
    /// Whether a lane waits for which `test` holds, given the lane and its side.
    [[nodiscard]] bool any_waits(const std::function<bool(const Lane&, fo::Keyword)>& test) const;
    /// Whether a float is an initial or a line number, which has to stay with its line.
    [[nodiscard]] bool is_tied(const Lane& lane, std::uint32_t offset) const;
    /// Notes that the outcome depends on whether lanes may reach down to `bottom`, and returns whether they may.
    bool fits(Length bottom);

    Obstacles obstacles;
    std::vector<Outcome> outcomes;              ///< in the order of their anchors; first the lanes that wait already
    Length least_room = -Length::unbounded();   ///< the outcomes are the same in any room from this
    Length most_room = Length::unbounded() * 2; ///< to just under this

private:
    [[nodiscard]] fo::Keyword side_of(const Lane& lane) const;
    [[nodiscard]] line::Intrusion beside(const Lane& lane, Length top, Length bottom) const;
    [[nodiscard]] breaking::Cost price_of_waiting(const Lane& lane, std::uint32_t offset) const;
    [[nodiscard]] bool is_small(const Lane& lane) const;
    [[nodiscard]] bool has_placed() const;
    void settle(Outcome outcome, const Fragment& piece, const ByParity& x, Obstacle obstacle);

    Galley* galley_;
    const Situation* situation_;
};

} // namespace quoin::galley
