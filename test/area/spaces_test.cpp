// Space resolution against the rules and the example of XSL 4.3.1.
#include "area/spaces.h"

#include <doctest/doctest.h>

#include <vector>

using namespace quoin;
using area::SpaceSpecifier;

namespace {

constexpr int force = fo::Space::force;

SpaceSpecifier discard(int points, int precedence = 0) {
    const Length length = 1_pt * points;
    return {fo::Space{length, length, length, precedence}, {}};
}

SpaceSpecifier retain(int points, int precedence = 0) {
    SpaceSpecifier space = discard(points, precedence);
    space.discard = false;
    return space;
}

SpaceSpecifier range(Length minimum, Length optimum, Length maximum, int precedence = 0) {
    return {fo::Space{minimum, optimum, maximum, precedence}, {}};
}

enum Place : std::uint8_t { middle, beginning, end, both };
using Points = std::vector<double>;

Points resolved(std::vector<SpaceSpecifier> sequence, Place place = middle) {
    area::resolve(sequence, place == beginning || place == both, place == end || place == both);
    Points optima;
    for (const SpaceSpecifier& space : sequence) {
        optima.push_back(space.length.natural.points());
    }
    return optima;
}

} // namespace

TEST_CASE("the Recommendation's example") {
    CHECK(resolved({discard(10), retain(4), discard(5)}, beginning) == Points{0, 0, 5});
}

TEST_CASE("rule 1: conditional spaces vanish at an edge, up to the first that is retained") {
    CHECK(resolved({discard(10), discard(20)}, beginning) == Points{0, 0});
    CHECK(resolved({discard(10), discard(20)}, end) == Points{0, 0});
    CHECK(resolved({discard(5), retain(4), discard(10)}, end) == Points{5, 0, 0});
    CHECK(resolved({discard(9), retain(4), discard(10)}, both) == Points{0, 4, 0});
    CHECK(resolved({discard(10, force), retain(4)}, beginning) == Points{0, 4});
    CHECK(resolved({}, both).empty());
}

TEST_CASE("rule 1: a retained space shields nothing if it is wholly zero") {
    CHECK(resolved({discard(10), retain(0), discard(5)}, beginning) == Points{0, 0, 0});
    SpaceSpecifier stretchy = range(0_pt, 0_pt, 1_pt);
    stretchy.discard = false;
    CHECK(resolved({discard(10), stretchy, discard(5)}, beginning) == Points{0, 0, 5});
}

TEST_CASE("rule 2: forcing spaces add up and suppress the rest") {
    CHECK(resolved({discard(3, force), discard(50, 9), discard(1, force)}) == Points{3, 0, 1});
    CHECK(resolved({discard(2, force), discard(2, force)}) == Points{2, 2});
    CHECK(resolved({discard(0, force), discard(50)}) == Points{0, 0});
}

TEST_CASE("rule 3: precedence decides, then the optimum") {
    CHECK(resolved({discard(20), discard(5, 2), discard(30, 1)}) == Points{0, 5, 0});
    CHECK(resolved({discard(20), discard(30), discard(10)}) == Points{0, 30, 0});
    CHECK(resolved({discard(0, 1), discard(30)}) == Points{0, 0});
    CHECK(resolved({discard(-5), discard(-2)}) == Points{0, -2});
}

TEST_CASE("rule 3: among equals the last takes the greatest minimum and the least maximum") {
    std::vector sequence{range(8_pt, 10_pt, 20_pt), range(2_pt, 10_pt, 13_pt), range(5_pt, 10_pt, 15_pt),
                         range(9_pt, 9_pt, 9_pt), range(10_pt, 10_pt, 10_pt, -1)};
    area::resolve(sequence, false, false);
    CHECK(sequence[2].length.minimum() == 8_pt);
    CHECK(sequence[2].length.natural == 10_pt);
    CHECK(sequence[2].length.maximum() == 13_pt);
    for (const std::size_t suppressed : {0, 1, 3, 4}) {
        CHECK(sequence[suppressed].length == Elastic{});
    }
}

TEST_CASE("unlike in rule 3, an initial space does not outbid a negative one") {
    CHECK(resolved({discard(0), discard(-4), discard(0)}) == Points{0, -4, 0});
}
