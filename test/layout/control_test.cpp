// Micro-typography, costs of taste, and the controls of docs/controls.md.
#include "layout/support.h"

namespace quoin::test {
namespace {

const std::string prose =
    "It was, all things considered, a remarkably quiet evening, and nobody, least of all the old printer, had expected "
    "the bell to ring, or the door to open, or the long, cold, patient rain to stop.";

TEST_CASE("micro-typography keeps within 2 %, hangs punctuation, and spares monospaced text") {
    const auto texts = [](const std::string& font, bool microtype) {
        return set("<block text-align='justify' font-family='" + font + "'>" + prose + "</block>",
                   {.width = 170, .height = 300, .region = "margin-right='20pt'", .microtype = microtype});
    };
    const Layout layout = texts("serif", true);
    int scaled = 0;
    int hanging = 0;
    for (const Placed& line : layout.all(area::Kind::text)) {
        const double expansion = std::get<area::Text>(line.area->traits).expansion;
        CHECK(std::abs(expansion - 1) <= 0.02 + 1e-9);
        scaled += expansion != 1 ? 1 : 0;
        if (line.text.ends_with(',')) { // a comma of Times is 2.5pt wide
            CHECK(line.width == near(150 + (0.6 * 2.5)));
            ++hanging;
        }
    }
    CHECK(scaled > 0);
    CHECK(hanging > 0);
    for (const Layout& plain : {texts("serif", false), texts("monospace", true)}) {
        for (const Placed& line : plain.all(area::Kind::text)) {
            CHECK(std::get<area::Text>(line.area->traits).expansion == 1);
            CHECK(line.width <= 150.001);
        }
    }
}

TEST_CASE("a mark hangs into at most half of a cell's padding") {
    for (const int padding : {0, 2}) {
        const Layout layout = set("<table table-layout='fixed' width='" + std::to_string(150 + padding) +
                                      "pt'><table-body><table-cell padding-end='" + std::to_string(padding) +
                                      "pt'><block text-align='justify' font-family='serif'>" + prose +
                                      "</block></table-cell></table-body></table>",
                                  {.width = 300, .height = 300, .microtype = true});
        const std::vector<Placed> lines = layout.all(area::Kind::text);
        const auto line = std::ranges::find_if(lines, [](const Placed& each) { return each.text.ends_with(','); });
        REQUIRE(line != lines.end());
        CHECK(line->width == near(150 + (padding / 2.0)));
    }
}

TEST_CASE("taste avoids repeated words at line ends, a scrap, and a nearly empty last page") {
    const std::string repeats = "<block>aaaaa the bbbbb the ccccc</block>";
    CHECK(set(repeats, {.width = 60, .weights = {.repeated_word = 0}}).lines()[1] == "bbbbb the");
    CHECK(set(repeats, {.width = 60, .weights = {.repeated_word = 10'000'000}}).lines()[1] != "bbbbb the");
    CHECK(set("<block>aaaaaaaaaaaaaaa bb c dd</block>").lines().back() == "c dd");
    const std::string flow =
        "<block>a</block><block space-before.minimum='0pt' space-before.optimum='12pt'>b</block><block>c</block>";
    CHECK(set(flow, {.height = 36}).pages.size() == 1);
}

TEST_CASE("a baseline grid holds across spaces and larger text") {
    const Layout layout = set_root("<layout-master-set>" + master("m", 120, 200) + "</layout-master-set>" +
                                   sequence("master-reference='m' q:baseline-grid='12pt'",
                                            "<block>a</block><block space-before='5pt' font-size='18pt' "
                                            "line-height='20pt'>b</block><block padding='2pt'>c</block>"));
    for (const char* text : {"a", "b", "c"}) {
        CHECK(std::remainder(layout.text(text).baseline - 8.36, 12) == near(0));
    }
}

TEST_CASE("facing pages may both run a line long") {
    const auto pages = [](const std::string& control) {
        return set_root("<layout-master-set>" + master("m", 120, 60, "<region-body margin-bottom='12pt'/>") +
                        "</layout-master-set>" +
                        sequence("master-reference='m' initial-page-number='2' widows='9' orphans='9' " + control,
                                 numbered("a", 5) + numbered("b", 5)))
            .page_texts();
    };
    CHECK(pages("").size() > 2);
    CHECK(pages("q:vary-spreads='true'") == Strings{"a1|a2|a3|a4|a5", "b1|b2|b3|b4|b5"});
}

TEST_CASE("looseness, balance, features and exceptions") {
    CHECK(set("<block q:looseness='1'>aaaa bbbb cccc dddd eeee ffff gggg hhhh</block>").lines().size() == 3);
    CHECK(set_root("<layout-master-set>" + master("m", 132, 120, "<region-body column-count='2'/>") +
                   "</layout-master-set>" + sequence("master-reference='m' q:balance='true'", blocks("a", 4)))
              .text("a3")
              .x == near(72));
    const auto glyphs = [](const std::string& features) {
        return std::get<area::Text>(
                   set("<block font-family='Linux Libertine O' q:font-features='" + features + "'>fi</block>")
                       .text("fi")
                       .area->traits)
            .glyphs.size();
    };
    CHECK(glyphs("normal") == 1);
    CHECK(glyphs("-liga onum") == 2);
    CHECK(set("<block hyphenate='true' language='en' q:hyphenation-exceptions='hyphena-tion'>Hyphenation</block>",
              {.width = 54})
              .lines() == Strings{"Hyphena-", "tion"});
}

TEST_CASE("note numbers start again on each page") {
    const std::string mark = "<inline q:note-number='1'>0</inline>";
    const std::string call =
        "<block>a<footnote>" + mark + "<footnote-body><block>" + mark + "n</block></footnote-body></footnote></block>";
    CHECK(set(call + call + call, {.height = 48}).page_texts() == Strings{"a1|a2|1n|2n", "a1|1n"});
}

} // namespace
} // namespace quoin::test
