#include "base/diagnostics.h"
#include "base/transform.h"
#include "base/workers.h"

#include <doctest/doctest.h>

#include <atomic>

using namespace quoin;

TEST_CASE("lengths round to the nearest thousandth of a point and saturate") {
    CHECK(Length::from_points(1.0006).raw() == 1001);
    CHECK(Length::from_points(-1.0006).raw() == -1001);
    CHECK(Length::from_points(1e300) == Length::unbounded());
}

TEST_CASE("an elastic length gives only as far as its limits") {
    const Elastic space = Elastic::between(8_pt, 10_pt, 14_pt);
    CHECK(space.ratio_for(12_pt) == 0.5);
    CHECK(space.at(space.ratio_for(20_pt)) == 14_pt);
    CHECK(space.at(space.ratio_for(0_pt)) == 8_pt);
}

TEST_CASE("a turn of 90 degrees puts the content's top at the left") {
    const Transform turn = Transform::orientation(90, {100_pt, 200_pt});
    CHECK(turn.apply(Point{}) == Point{0_pt, 200_pt});
    CHECK(turn.apply(Point{200_pt, 100_pt}) == Point{100_pt, 0_pt});
    CHECK((turn.inverse() * turn).apply(Point{3_pt, 4_pt}) == Point{3_pt, 4_pt});
}

TEST_CASE("each kind of warning is kept once, at its earliest place") {
    Diagnostics diagnostics;
    diagnostics.warn("kind", {9, 1}, "later");
    diagnostics.warn("kind", {4, 2}, "earlier");
    diagnostics.warn({2, 1}, "other");
    const auto warnings = diagnostics.warnings();
    REQUIRE(warnings.size() == 2);
    CHECK(warnings[0].message == "other");
    CHECK(warnings[1].message == "earlier");
}

TEST_CASE("nested loops run every iteration once, and the first failure is rethrown") {
    Workers workers(4);
    std::atomic<std::size_t> sum = 0;
    workers.for_each(10, [&](std::size_t i) { workers.for_each(10, [&](std::size_t j) { sum += (10 * i) + j; }); });
    CHECK(sum == 4950);
    CHECK_THROWS_WITH(workers.for_each(50, [](std::size_t i) { throw Error(std::to_string(i)); }), "0");
}
