// The ways to fill a column from a galley. Nothing here builds an area.
#pragma once

#include "galley/galley.h"

namespace quoin::galley {

struct Cut;

struct Room {
    /// What footnotes take of it: at the least, and if none is divided.
    struct Need {
        Length least;
        Length most;
    };
    using Load = std::function<Need(const Cursor& end)>;

    Length height;
    /// Cuts are offered down to this many lines short of the fullest one that breaks no stronger keep.
    int window = 1;
    /// How many different heights of the same content are carried from box to box.
    std::size_t variants = 6;
    bool ends_page = true; ///< and not only a column
    Load load;
    /// Called before a box is first looked at, in case another thread is preparing it.
    const std::function<void(std::uint32_t box)>* reach = nullptr;
    std::uint8_t level = 0; ///< see `Galley::tolerances`
    /// What the caller will add to the cost of a cut that has so much room; never below zero. If it is given, only the
    /// cheapest cut to each place is offered.
    std::function<breaking::Demerits(const Cut&, Length)> price;
};

struct Cut {
    Cursor end;
    Elastic height;
    Length surplus;
    Length pitch;          ///< of the line that would come next
    std::int64_t rank = 0; ///< orders cuts that end in the same box
    /// Of the lines, the keeps that the break fails and any overflow; not of how well the room is filled.
    breaking::Cost cost;
    Parting parting;
    bool is_old = false;    ///< a column of an earlier edition ended here
    bool is_edited = false; ///< and the text of its paragraphs has changed since
};

struct Strip;

/// The part of one box that a column holds.
struct Portion {
    std::uint32_t box = 0;
    Place from;
    Elastic height;
    std::shared_ptr<const line::Paragraph> paragraph;
    std::vector<std::uint32_t> breaks; ///< where its lines end
    std::shared_ptr<const Strip> strip;
    breaking::Demerits excess = 0; ///< of its lines over the paragraph's best
    Length surplus;
};

/// A cut with every choice spelled out, so that areas can be made of it without deciding anything.
struct Fragment {
    Galley* galley = nullptr;
    Cursor from;
    Cursor to;
    Elastic height;
    std::vector<Portion> portions;
    bool forced = false; ///< it ends at a forced break
};

/// There is always at least one cut, and every cut makes progress. No cut passes a forced break. The answer
/// depends on no earlier call.
std::vector<Cut> cuts(Galley& galley, const Cursor& from, const Room& room);

/// Spells out `cuts(galley, from, room)[index]`.
Fragment trace(Galley& galley, const Cursor& from, const Room& room, std::size_t index);

} // namespace quoin::galley
