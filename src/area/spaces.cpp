#include "area/spaces.h"

#include <utility>

namespace quoin::area {
namespace {

bool is_zero(const SpaceSpecifier& space) {
    return space.length == Elastic{};
}

/// Rule 1. Returns the first specifier that survives.
template <class Iterator>
Iterator skip_conditional(Iterator first, Iterator last) {
    for (; first != last && (first->discard || is_zero(*first)); ++first) {
        first->length = {};
    }
    return first;
}

} // namespace

void resolve(std::span<SpaceSpecifier> sequence, bool begins, bool ends) {
    if (begins) {
        sequence = {skip_conditional(sequence.begin(), sequence.end()), sequence.end()};
    }
    if (ends) {
        sequence = {sequence.begin(), skip_conditional(sequence.rbegin(), sequence.rend()).base()};
    }
    // Every object has spaces, if only the initial ones. Those must not outbid a negative space that was asked for.
    const auto takes_part = [](const SpaceSpecifier& space) { return !is_zero(space) || space.precedence > 0; };
    const auto strength = [](const SpaceSpecifier& space) { return std::pair(space.precedence, space.length.natural); };
    SpaceSpecifier* winner = nullptr;
    for (SpaceSpecifier& space : sequence) {
        if (takes_part(space) && (winner == nullptr || strength(space) >= strength(*winner))) {
            winner = &space;
        }
    }
    if (winner == nullptr) {
        return;
    }
    for (SpaceSpecifier& space : sequence) {
        if (&space == winner || space.precedence == fo::Space::force) { // rule 2
            continue;
        }
        if (takes_part(space) && strength(space) == strength(*winner)) { // rule 3
            winner->length.stretch = std::min(winner->length.stretch, space.length.stretch);
            winner->length.shrink = std::min(winner->length.shrink, space.length.shrink);
        }
        space.length = {};
    }
}

} // namespace quoin::area
