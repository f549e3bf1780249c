#include "layout/support.h"

namespace quoin::test {
namespace {

using area::Kind;

/// How far an inline of 20pt with these attributes lies above the baseline of 10pt text.
double rise(const std::string& attributes) {
    const Layout layout = set("<block>a<inline font-size='20pt' " + attributes + ">b</inline></block>");
    return layout.text("a").baseline - layout.text("b").baseline;
}

TEST_CASE("inlines align on the baseline that they name (XSL 7.14)") {
    CHECK(rise("") == near(0));
    CHECK(rise("baseline-shift='3pt'") == near(3));
    CHECK(rise("baseline-shift='-50%'") == near(-6));
    CHECK(rise("alignment-adjust='2pt'") == near(2));
    CHECK(rise("vertical-align='text-top'") == near(6.29 - 12.58));
    CHECK(rise("alignment-baseline='text-after-edge'") == near(3.14 - 1.57));
    CHECK(rise("alignment-baseline='central'") == near(2.36 - 4.72));
    CHECK(rise("vertical-align='top'") == near(6.29 - 12.58));
    CHECK(rise("relative-position='relative' top='4pt'") == near(-4));
    CHECK(rise("baseline-shift='super'") > 2);
}

TEST_CASE("an inline's spaces, borders and padding take room, and conditional ones vanish at a break") {
    CHECK(set("<block>a<inline space-start='4pt' padding='2pt' border='1pt solid'>b</inline>c</block>").text("c").x ==
          near(6 + 4 + 3 + 6 + 3));
    CHECK(set("<block><inline space-end='4pt'>a</inline><inline space-start='7pt'>b</inline></block>").text("b").x ==
          near(13));
    const std::string text = ">aaaaaaaaaaaa bbbbbbbbbbbb</inline></block>";
    CHECK(set("<block><inline padding-start='5pt'" + text).text("b").x == near(0));
    CHECK(set("<block><inline padding-start.length='5pt' padding-start.conditionality='retain'" + text).text("b").x ==
          near(5));
}

TEST_CASE("text is transformed, scored and hidden") {
    CHECK(set("<block text-transform='uppercase'>stra\u00DFe</block>").lines() == Strings{"STRASSE"});
    CHECK(set("<block text-transform='capitalize'>it's a <inline>b</inline>c</block>").lines() == Strings{"It's A Bc"});
    const Layout scored = set("<block text-decoration='underline' score-spaces='false'>aa b</block>");
    REQUIRE(scored.all(Kind::rule).size() == 2);
    CHECK(scored.all(Kind::rule)[1].x == near(18));
    CHECK(scored.all(Kind::rule)[1].y > scored.text("aa").baseline);
    const Layout hidden = set("<block><inline visibility='hidden'>aa</inline>b</block>");
    CHECK(hidden.lines() == Strings{"b"});
    CHECK(hidden.text("b").x == near(12));
}

TEST_CASE("small capitals are the face's own where it has them") {
    const auto first = [](const std::string& attributes) {
        return std::get<area::Text>(set("<block " + attributes + ">a</block>").text("a").area->traits);
    };
    const area::Text real = first("font-family='Linux Libertine O' font-variant='small-caps'");
    CHECK(real.font_size == 10_pt);
    CHECK(real.glyphs[0].id != first("font-family='Linux Libertine O'").glyphs[0].id);
    CHECK(first("font-variant='small-caps'").font_size < 9_pt);
}

TEST_CASE("a leader takes a line's slack before its spaces do, and its dots align") {
    const Layout layout = set("<block text-align-last='justify'>a b<leader leader-pattern='dots' "
                              "leader-pattern-width='10pt' leader-alignment='reference-area'/>9</block>");
    CHECK(layout.text("a b").width == near(18));
    CHECK(layout.text("9").x == near(114));
    CHECK(layout.text(".").x == near(20));
    CHECK(layout.text(".").text.size() == 9);
    CHECK(set("<block><leader leader-pattern='rule' leader-length='50%'/></block>").all(Kind::rule)[0].width ==
          near(60));
    CHECK(set("<block><leader leader-pattern='use-content' leader-length='40pt'>ab</leader></block>").lines()[0] ==
          "ababab");
}

TEST_CASE("citations have their true text and width, forwards and across sequences") {
    const Layout layout =
        set_root("<layout-master-set>" + master("m", 120, 24) + "</layout-master-set>" +
                 sequence("master-reference='m'",
                          "<block text-align='end'><page-number-citation ref-id='x'/>-<page-number-citation-last "
                          "ref-id='x'/></block><block><page-number-citation ref-id='none'/></block>") +
                 sequence("master-reference='m' initial-page-number='99' force-page-count='no-force'",
                          "<block id='x'>" + blocks("a", 4) + "</block>"));
    CHECK(layout.lines()[0] == "99-100");
    CHECK(layout.text("99").x == near(120 - 36));
    CHECK(layout.lines()[1] == "?");
    CHECK(layout.warns("no object has the id"));
}

TEST_CASE("a line is broken anew when its citation turns out too wide") {
    const Layout layout =
        set_root("<layout-master-set>" + master("m", 60, 48) + "</layout-master-set>" +
                 sequence("master-reference='m' force-page-count='no-force'",
                          "<block>aaaaaaa <page-number-citation ref-id='x'/></block>") +
                 sequence("master-reference='m' id='x' initial-page-number='88' format='i'", "<block/>"));
    CHECK(layout.lines() == Strings{"aaaaaaa", "lxxxviii"});
}

TEST_CASE("addresses break at their marks, and a no-wrap line only where it would leave the paper") {
    CHECK(set("<block>http://example.org/some/long_name.html</block>").lines() ==
          Strings{"http://example.org/", "some/long_name.html"});
    const Setup margin{.region = "margin-right='60pt'"};
    CHECK(set("<block wrap-option='no-wrap'>aaaa bbbb cccc</block>", margin).lines().size() == 1);
    CHECK(set("<block wrap-option='no-wrap'>aaaa bbbb cccc dddd eeee</block>", margin).lines().size() == 2);
}

TEST_CASE("containers are reference areas: in the flow, turned, absolute, fixed and inline") {
    const Setup inset{.region = "margin='10pt'"};
    CHECK(set("<block-container margin-left='20pt'><block start-indent='5pt' "
              "space-before='9pt'>a</block></block-container>")
              .text("a")
              .x == near(25));
    CHECK(set("<block-container height='40pt' display-align='center'><block>a</block></block-container>")
              .text("a")
              .baseline == near(14 + 8.36));
    CHECK(set("<block-container>" + blocks("a", 4) + "</block-container>", {.height = 24}).page_texts() ==
          Strings{"a1|a2", "a3|a4"});
    const Placed turned =
        set("<block-container reference-orientation='90' width='50pt'><block>abc</block></block-container>")
            .text("abc");
    CHECK(turned.y == near(50 - 18));
    CHECK(turned.height == near(18));
    const auto positioned = [&](const std::string& attributes) {
        return set("<block margin-left='7pt'>x<block-container width='30pt' height='12pt' " + attributes +
                       "><block start-indent='0pt'>a</block></block-container></block>",
                   inset)
            .text("a");
    };
    CHECK(positioned("absolute-position='absolute' left='5pt'").x == near(15));
    CHECK(positioned("absolute-position='fixed' left='5pt'").x == near(5));
    CHECK(positioned("absolute-position='absolute' right='0pt' bottom='0pt'").baseline == near(98 + 8.36));
    const Layout inlined =
        set("<block>a<inline-container width='24pt'>" + blocks("b", 2) + "</inline-container>c</block>");
    CHECK(inlined.text("b1").baseline == near(inlined.text("a").baseline));
    CHECK(inlined.text("c").x == near(30));
}

} // namespace
TEST_CASE("the edges of a font-height line lie within its half-leading (XSL 7.14)") {
    const Layout layout = set("<block line-stacking-strategy='font-height' line-height='20pt'>a"
                              "<inline font-size='5pt' vertical-align='top'>t</inline>"
                              "<inline font-size='5pt' vertical-align='bottom'>b</inline></block>");
    CHECK(layout.text("a").baseline - layout.text("t").baseline == near(6.29 / 2));
    CHECK(layout.text("b").baseline - layout.text("a").baseline == near(1.57 / 2));
}

} // namespace quoin::test
