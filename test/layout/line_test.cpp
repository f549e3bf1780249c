#include "layout/support.h"

namespace quoin::test {
namespace {

using area::Kind;

TEST_CASE("text-align places a line of 18pt in 120pt") {
    for (const auto& [alignment, x] : {std::pair("start", 0),
                                       {"left", 0},
                                       {"center", 51},
                                       {"end", 102},
                                       {"right", 102},
                                       {"justify", 0},
                                       {"inside", 0},
                                       {"outside", 102}}) {
        CAPTURE(alignment);
        CHECK(set("<block text-align='" + std::string(alignment) + "'>abc</block>").text("abc").x == near(x));
    }
    CHECK(set("<block>x</block><block break-before='page' text-align='inside'>abc</block>").text("abc").x == near(102));
}

TEST_CASE("justified lines fill the measure, and the last follows text-align-last") {
    const std::string text = ">aaaa bbbb cccc dddd eeeeee ff</block>";
    const std::vector<Placed> lines = set("<block text-align='justify'" + text).all(Kind::text);
    REQUIRE(lines.size() == 2);
    CHECK(lines[0].width == near(120));
    CHECK(lines[1].width == near(54));
    CHECK(set("<block text-align='justify' text-align-last='justify'" + text).text("ff").width == near(120));
    CHECK(set("<block text-align='justify' text-align-last='end'" + text).text("ff").x == near(66));
}

TEST_CASE("text-indent and last-line-end-indent change one line each") {
    const Layout layout =
        set("<block text-indent='12pt' last-line-end-indent='30pt' text-align-last='end'>aaaaaaaa bbbbbbbb cc</block>");
    CHECK(layout.text("aaaaaaaa").x == near(12));
    CHECK(layout.text("cc").x + layout.text("cc").width == near(90));
    const Layout nested = set("<block text-indent='12pt'><block>a</block>b</block>");
    CHECK(nested.text("a").x == near(12));
    CHECK(nested.text("b").x == near(0));
}

TEST_CASE("white space collapses across inlines and vanishes at the ends of lines") {
    CHECK(set("<block>\n a \t<inline> b </inline> c\n</block>").lines() == Strings{"a b c"});
    CHECK(set("<block> <block>a</block> <inline> </inline> </block>").lines() == Strings{"a"});
    CHECK(set("<block white-space-collapse='false'>a   b</block>").lines() == Strings{"a   b"});
    CHECK(set("<block linefeed-treatment='ignore'>a\nb</block>").lines() == Strings{"ab"});
    CHECK(set("<block white-space-treatment='ignore'>a b</block>").lines() == Strings{"ab"});
    CHECK(set("<block linefeed-treatment='preserve'>a \n\n b\n</block>").lines() == Strings{"a", "", "b"});
    CHECK(set("<block white-space='pre'> a\n\tb</block>").lines() == Strings{" a", "        b"});
    CHECK(set("<block>a<character character='b'/>c</block>").lines() == Strings{"abc"});
}

TEST_CASE("letter-spacing and word-spacing add to characters and spaces") {
    CHECK(set("<block letter-spacing='2pt'>abc</block>").text("abc").width == near(18 + 4));
    CHECK(set("<block word-spacing='5pt'>a b c</block>").text("a b c").width == near(30 + 10));
}

TEST_CASE("the three line-stacking strategies") {
    // At 20pt the ascent is 12.58pt and the descent 3.14pt. The inline's own line-height is 30pt.
    const auto height = [](const std::string& strategy) {
        return set("<block line-stacking-strategy='" + strategy +
                   "'>a<inline font-size='20pt' line-height='30pt'>b</inline></block>")
            .all(Kind::line)[0]
            .height;
    };
    CHECK(height("font-height") == near(12));
    CHECK(height("max-height") == near(12.58 + 3.14 + (2 * 2.07)));
    CHECK(height("line-height") == near(30));
    CHECK(set("<block>a</block>").text("a").baseline == near(8.36));
    CHECK(set("<block line-height.conditionality='discard'>a</block>").text("a").baseline == near(6.29));
}

TEST_CASE("words are hyphenated through markup, within the properties' limits") {
    const auto lines = [](const std::string& attributes, const std::string& word, double width) {
        return set("<block hyphenate='true' language='en' " + attributes + ">" + word + "</block>", {.width = width})
            .lines();
    };
    // hy-phen-ation
    CHECK(lines("", "hyphenation", 48) == Strings{"hyphen-", "ation"});
    CHECK(lines("", "hyp<inline color='red'>hena</inline>tion", 48) == Strings{"hyphen-", "ation"});
    CHECK(lines("", "<inline color='red'>hyphen</inline>ation", 48) == Strings{"hyphen-", "ation"});
    CHECK(lines("hyphenation-character='='", "hyphenation", 48) == Strings{"hyphen=", "ation"});
    CHECK(lines("hyphenation-push-character-count='6'", "hyphenation", 60) == Strings{"hy-", "phenation"});
    CHECK(lines("", "hyph&#xAD;enation", 48) == Strings{"hyph-", "enation"});
    CHECK(set("<block>hyph&#xAD;enation</block>", {.width = 48}).lines() == Strings{"hyph-", "enation"});
    CHECK(set("<block hyphenate='true' language='xx'>word</block>").warns("no hyphenation patterns"));
}

TEST_CASE("hyphenation-ladder-count limits hyphens in a row") {
    const std::string text = " text-align='justify'>aaa bbb&#xAD;bb c dd&#xAD;ddd ee&#xAD;eee ff gggg</block>";
    CHECK(set("<block" + text, {.width = 48}).lines()[1] == "bb c dd-");
    const Strings limited = set("<block hyphenation-ladder-count='1'" + text, {.width = 48}).lines();
    for (std::size_t i = 1; i < limited.size(); ++i) {
        CHECK_FALSE((limited[i - 1].ends_with('-') && limited[i].ends_with('-')));
    }
}

TEST_CASE("each side of a hyphenation point is shaped as it would be alone") {
    const std::string font = "<block font-family='Linux Libertine O' font-size='20pt'>";
    const Layout divided = set(font + "suf&#xAD;ficient</block>", {.width = 60});
    REQUIRE(divided.lines() == Strings{"suf-", "ficient"});
    CHECK(divided.text("suf-").width == near(set(font + "suf-</block>").text("suf-").width));
    CHECK(std::get<area::Text>(divided.text("ficient").area->traits).glyphs.size() == 6); // the fi ligature
}

TEST_CASE("keeps within the line move a break, and yield only when nothing else fits") {
    CHECK(set("<block>aaaaaaaaaaaa <inline keep-together.within-line='always'>bbbb cccc</inline></block>").lines() ==
          Strings{"aaaaaaaaaaaa", "bbbb cccc"});
    CHECK(set("<block>aaaaaaaaaaaa <inline keep-with-next.within-line='always'>bbbb</inline> cccc</block>").lines() ==
          Strings{"aaaaaaaaaaaa", "bbbb cccc"});
    CHECK(set("<block>aaaaaaaaaaaa bbbb&#xA0;cccc</block>").lines() == Strings{"aaaaaaaaaaaa", "bbbb\u00A0cccc"});
    const Layout forced = set("<block keep-together.within-line='always'>aaaaaaaaaaaa bbbbbbbbbbbb</block>");
    CHECK(forced.lines().size() == 2);
    CHECK(forced.warns("should stay on one line"));
}

TEST_CASE("a word wider than the line is broken, with a warning") {
    const Layout layout = set("<block>abcdefghij</block>", {.width = 36});
    CHECK(layout.lines() == Strings{"abcdef", "ghij"});
    CHECK(layout.warns("wider than its line"));
}

TEST_CASE("a character that the family lacks comes from another font") {
    const Layout layout = set("<block font-family='serif'>a\u4E2Db \u2FE0</block>");
    const std::vector<font::Glyph>& glyphs = std::get<area::Text>(layout.text("\u4E2D").area->traits).glyphs;
    CHECK(glyphs[1].id != 0);
    CHECK(glyphs[1].face != glyphs[0].face);
    CHECK(glyphs[2].face == glyphs[0].face);
    CHECK(layout.warns("U+2FE0 is not available in font"));
    CHECK(set("<block font-family='No Such Family'>a</block>").warns("No Such Family"));
}

TEST_CASE("the line policies differ as Knuth and Plass describe") {
    // In 10 columns, first fit leaves "dd" alone on a line; the best paragraph moves "cc" down to join it.
    const std::string block = "<block>aaa bbb cc dd eeeeeeeee f</block>";
    CHECK(set(block, {.width = 60, .settings = {LinePolicy::first_fit}}).lines()[0] == "aaa bbb cc");
    CHECK(set(block, {.width = 60, .settings = {LinePolicy::best_fit}}).lines()[0] == "aaa bbb cc");
    CHECK(set(block, {.width = 60}).lines()[1] == "cc dd");
}

} // namespace
} // namespace quoin::test
