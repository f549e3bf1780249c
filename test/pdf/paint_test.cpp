// Backgrounds, borders, clips and transforms land on the pixels that their geometry implies.
#include "pdf/fixture.h"

#include <doctest/doctest.h>

using namespace quoin;
using area::LineStyle;
using test::Fixture;

namespace {

constexpr Color red = Color::rgb(1, 0, 0);
constexpr Color blue = Color::rgb(0, 0, 1);

area::Area box(Rect rect, const area::Frame& frame) {
    return {.rect = rect, .frame = std::make_unique<area::Frame>(frame)};
}

} // namespace

TEST_CASE_FIXTURE(Fixture, "the background fills the padding rectangle, and borders lie outside it") {
    page.root.rect = {10_pt, 20_pt};
    page.root.children.push_back(box({40_pt, 30_pt, 100_pt, 50_pt}, // from 50, 50 on the sheet
                                     {.padding = {5_pt, 5_pt, 10_pt, 10_pt},
                                      .border = {.before = {4_pt, LineStyle::solid, blue},
                                                 .end = {12_pt, LineStyle::double_line, Color::rgb(0, 1, 0)}},
                                      .background = red}));
    const test::Picture picture = pdf().picture();
    CHECK(picture.width == 400);
    CHECK(picture.height == 200);
    CHECK(picture.at(38, 70) == 0xFFFFFF);
    CHECK(picture.at(41, 70) == 0xFF0000);
    CHECK(picture.at(100, 103) == 0xFF0000);
    CHECK(picture.at(100, 107) == 0xFFFFFF);
    CHECK(picture.at(100, 43) == 0x0000FF);
    CHECK(picture.at(100, 39) == 0xFFFFFF);
    CHECK(picture.at(162, 70) == 0x00FF00);
    CHECK(picture.at(166, 70) == 0xFFFFFF);
    CHECK(picture.at(170, 70) == 0x00FF00);
}

TEST_CASE_FIXTURE(Fixture, "dots and dashes leave gaps") {
    area::Border border{6_pt, LineStyle::dotted, blue};
    SUBCASE("dotted") {}
    SUBCASE("dashed") {
        border.style = LineStyle::dashed;
    }
    page.root.children.push_back(box({50_pt, 50_pt, 300_pt, 50_pt}, {.border = {.before = border}}));
    const test::Picture picture = pdf().picture();
    int inked = 0;
    for (int x = 50; x < 350; ++x) {
        inked += picture.at(x, 47) < 0x800000 ? 1 : 0;
    }
    CHECK(inked > 120);
    CHECK(inked < 210);
}

TEST_CASE_FIXTURE(Fixture, "a turned reference area turns and clips its children, and nothing after it") {
    area::Area turned{.rect = {100_pt, 50_pt, 60_pt, 100_pt},
                      .traits =
                          area::Reference{Transform::orientation(90, {60_pt, 100_pt}), Rect{{}, {}, 60_pt, 100_pt}}};
    turned.children.push_back(box({{}, {}, 130_pt, 10_pt}, {.background = red}));
    page.root.children.push_back(std::move(turned));
    const area::Border rule{10_pt, LineStyle::solid, red};
    page.root.children.push_back(box({300_pt, 20_pt, 50_pt, {}}, {.border = {.after = rule}}));
    const test::Picture picture = pdf().picture();
    // The child runs upwards along the left side.
    CHECK(picture.at(105, 148) == 0xFF0000);
    CHECK(picture.at(105, 52) == 0xFF0000);
    CHECK(picture.at(105, 47) == 0xFFFFFF);
    CHECK(picture.at(113, 100) == 0xFFFFFF);
    CHECK(picture.at(320, 25) == 0xFF0000);
}

TEST_CASE_FIXTURE(Fixture, "a later background does not cover earlier text") {
    area::Text text = shaped("Liberation Serif", u"\u2588", 50_pt); // a full block
    text.color = blue;
    add(text);
    page.root.children.push_back(box({{}, {}, 400_pt, 200_pt}, {.background = red}));
    const test::Picture picture = pdf().picture();
    CHECK(picture.at(35, 85) == 0x0000FF);
    CHECK(picture.at(100, 85) == 0xFF0000);
}

TEST_CASE_FIXTURE(Fixture, "opacity applies to its own colour alone") {
    page.root.children.push_back(box({{}, {}, 50_pt, 50_pt}, {.background = {.alpha = 0.2F}}));
    page.root.children.push_back(box({60_pt, {}, 50_pt, 50_pt}, {.background = Color{}}));
    const test::Picture picture = pdf().picture();
    CHECK(picture.at(25, 25) == 0xCCCCCC);
    CHECK(picture.at(85, 25) == 0x000000);
}
