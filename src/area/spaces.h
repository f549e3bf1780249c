// Space resolution (XSL 4.3.1), for both directions of stacking.
#pragma once

#include "fo/value.h"

#include <span>

namespace quoin::area {

struct SpaceSpecifier {
    Elastic length;
    int precedence = 0;
    bool discard = true;

    SpaceSpecifier() = default;
    SpaceSpecifier(const fo::Space& space, Length basis)
        : length(space.elastic(basis)), precedence(space.precedence), discard(space.discard) {}
};

/// Replaces each length of an unfenced sequence by its resolved value. `begins` and `ends` tell whether the sequence
/// touches the edges of a reference area or line.
void resolve(std::span<SpaceSpecifier> sequence, bool begins, bool ends);

} // namespace quoin::area
