#include "base/diagnostics.h"
#include "base/transform.h"
#include "base/workers.h"

#include <doctest/doctest.h>

#include "base/nearby.h"
#include "base/printable.h"
#include <algorithm>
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

TEST_CASE("a loop in the background begins only what is open, and fails only where it is awaited") {
    for (const unsigned threads : {1U, 4U}) {
        Workers workers(threads);
        std::vector<int> done(20);
        {
            Workers::Loop loop(workers, 20, [&](std::size_t i) { done[i] = i == 12 ? throw Error("twelve") : 1; }, 5);
            loop.await(5);
            CHECK(std::ranges::count(done, 1) == 5);
            loop.open(15);
            loop.await(12);
            CHECK_THROWS_WITH(loop.await(13), "twelve");
        }
        CHECK(std::count(done.begin(), done.begin() + 12, 1) == 12);
        CHECK(std::count(done.begin() + 15, done.end(), 1) == 0);
    }
}

TEST_CASE("only whole characters that are no controls are printable") {
    CHECK(printable("a \u00E9\u20AC\U0001F600") == "a \u00E9\u20AC\U0001F600");
    CHECK(printable("\n\x1B\x7F\xC2\x9B") == "%0A%1B%7F%C2%9B");
    CHECK(printable("\xE9 \xC0\x80 \xED\xA0\x80 \xE2\x82") == "%E9 %C0%80 %ED%A0%80 %E2%82");
}

TEST_CASE("a search from a hint finds the same place from every hint") {
    const std::vector<int> items{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    for (int wanted = 0; wanted <= 11; ++wanted) {
        for (std::size_t hint = 0; hint < 14; ++hint) {
            CHECK(partition_near(items, hint, [&](int item) { return item < wanted; }) ==
                  static_cast<std::size_t>(wanted));
        }
    }
}
