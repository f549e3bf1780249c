// What the search claims, against an optimum that is known.
#pragma once

#include "page/plan.h"

#include <doctest/doctest.h>

namespace quoin::test {

inline void check_optimal(const page::Proof& proof, const breaking::Cost& best) {
    CHECK(proof.cost.keeps == best.keeps);
    CHECK(proof.cost.demerits == best.demerits);
    CHECK(proof.bound == best.demerits);
    CHECK(proof.doubts.empty());
}

/// Of a search that may have run out of its budget.
inline void check_bounded(const page::Proof& proof, const breaking::Cost& best) {
    CHECK(proof.cost >= best);
    CHECK(proof.bound <= best.demerits);
    CHECK((proof.cost == best || !proof.doubts.empty()));
}

} // namespace quoin::test
