// The ways to set all that is left of a paragraph. Columns resume it at many places, so one walk backwards through its
// lattice answers them all.
#pragma once

#include "galley/slices.h"

namespace quoin::galley {

struct Remainders {
    /// The cheapest way from a node to the end in some number of lines.
    struct Way {
        int lines = 0;
        Length height;
        breaking::Demerits excess = 0;
    };

    std::vector<Way> ways; ///< by entry of the setting
    /// The ways from node `i` are those from `ends[i + 1]` up to `ends[i]`.
    std::vector<std::uint32_t> ends;
    std::shared_ptr<Setting> setting;
};

/// Gives the slices that finish a paragraph which is resumed without lanes. Returns false if it has to be broken anew,
/// or may not be re-broken.
bool slice_remainder(Galley& galley, const Situation& situation, Slices& result);

} // namespace quoin::galley
