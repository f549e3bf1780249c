#include "galley/keeps.h"

#include <cmath>

namespace quoin::galley {

std::int64_t KeepWeights::weight(int strength) const {
    // This leaves room to add up millions of broken keeps.
    constexpr int bits = 40;
    if (strength == fo::Keep::auto_) {
        return 0;
    }
    if (strength == fo::Keep::always) {
        return std::int64_t{1} << bits;
    }
    const auto rank = std::ranges::lower_bound(strengths_, strength) - strengths_.begin() + 1;
    return std::llround(std::exp2(static_cast<double>(bits * rank) / static_cast<double>(strengths_.size() + 1))) +
           rank;
}

} // namespace quoin::galley
