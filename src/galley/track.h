// A galley with every paragraph at its best breaks: one line of places to stop, as in a cell or a note.
#pragma once

#include "galley/cuts.h"

namespace quoin::galley {

struct Stop {
    Cursor end;
    Length height; ///< never less than that of the stop before
    Parting parting;
};

/// All within `ceiling`, and in any case the first. None lies beyond a forced break.
std::vector<Stop> stops(Galley& galley, const Cursor& from, Length ceiling);

/// Spells out the way from one cursor to a later one that `stops` offered, within a height of `ceiling`.
Fragment between(Galley& galley, const Cursor& from, const Cursor& to, Length ceiling);

/// The whole of a galley that has no forced breaks.
Fragment whole(Galley& galley);

/// How far below the galley's start its first baseline lies, if it begins with text.
std::optional<Length> first_baseline(Galley& galley);

} // namespace quoin::galley
