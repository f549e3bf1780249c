// Which ways a sweep drops when it may not follow them all, and what that leaves of its proof.
#pragma once

#include "breaking/cost.h"

#include <optional>
#include <vector>

namespace quoin::page {

/// What the dropped ways had cost. Costs only grow, so no way on from one of them is cheaper than that.
class Dropped {
public:
    void add(const breaking::Cost& cost);
    /// Whether one of them might have led to less than `cost`.
    [[nodiscard]] bool might_beat(const breaking::Cost& cost) const;
    /// No way has fewer demerits than this, unless it violates more than one that has been found at `cost`.
    [[nodiscard]] breaking::Demerits bound(const breaking::Cost& cost) const;

private:
    std::vector<breaking::Cost> least_; ///< each has either fewer violations or fewer demerits than any other
};

/// How many ways are followed from one place.
struct Width {
    breaking::Demerits margin = 0; ///< over the cheapest
    std::size_t alike = 0;         ///< of those in one frame at the same line
    std::size_t most = 0;
    std::size_t most_dear = 0; ///< instead of `most`, where each step on is much work
};

/// Enough to find the best way through most chapters, or one that is nearly as good.
constexpr Width narrow{.margin = 500'000, .alike = 2, .most = 40, .most_dear = 8};

/// A way, as the choice among ways sees it.
struct Contender {
    breaking::Cost cost;    ///< that it is sure to run up
    breaking::Cost outlook; ///< that it is likely to
    std::size_t likeness = 0;
    std::size_t league = 0; ///< `lead` and `depth` are compared only within one
    double lead = 0;        ///< what it has for its cost: room in its column, or progress in the text
    Length depth;           ///< and the room that its band has on the page
    bool is_sure = false;   ///< it cannot come to a dead end
    std::uint32_t index = 0;
};

/// How to choose among the ways at one place.
struct Choice {
    const Width& width;
    bool is_dear = false; ///< each step on is much work
    /// The least cost in sight, if that may be another's than theirs.
    std::optional<breaking::Cost> best;
    Dropped& dropped;
};

/// Leaves those that are worth following, from the most promising. A cheap way may only have put off what another has
/// paid, so each that leads all cheaper ones stays too. So does one that is sure.
void prune(std::vector<Contender>& all, const Choice& choice);

} // namespace quoin::page
