#include "layout/support.h"

namespace quoin::test {
namespace {

/// The distance between two one-line blocks with these attributes.
double gap(const std::string& first, const std::string& second) {
    return set("<block " + first + ">a</block><block id='b' " + second + ">b</block>").of("b")[0].y - 12;
}

TEST_CASE("adjacent spaces resolve by precedence, then by size (XSL 4.3.1)") {
    CHECK(gap("space-after='10pt'", "space-before='6pt'") == near(10));
    CHECK(gap("space-after='10pt'", "space-before='6pt' space-before.precedence='1'") == near(6));
    CHECK(gap("space-after='10pt' space-after.precedence='force'",
              "space-before='6pt' space-before.precedence='force'") == near(16));
    CHECK(gap("space-after='10pt' padding-after='1pt'", "space-before='6pt' padding-before='2pt'") == near(13));
}

TEST_CASE("padding fences a child's space from its parent's") {
    const std::string inner = "><block id='b' space-before='5pt'>b</block></block>";
    CHECK(set("<block>a</block><block space-before='8pt'" + inner).of("b")[0].y == near(12 + 8));
    CHECK(set("<block>a</block><block space-before='8pt' padding-before='1pt'" + inner).of("b")[0].y == near(12 + 14));
}

TEST_CASE("conditional spaces and padding vanish at a break, and retained ones stay") {
    CHECK(set("<block id='a' space-before='9pt'>a</block>").of("a")[0].y == near(0));
    CHECK(set("<block id='a' space-before='9pt' space-before.conditionality='retain'>a</block>").of("a")[0].y ==
          near(9));
    const std::vector<Placed> discarded = set(numbered("a", 12, "id='a' padding-before='12pt'")).of("a");
    CHECK(discarded[0].y == near(12));
    CHECK(discarded[1].y == near(0));
    CHECK(set(numbered("a", 12, "id='a' padding-before.length='12pt' padding-before.conditionality='retain'"))
              .of("a")[1]
              .y == near(12));
}

TEST_CASE("indents are measured from the reference area, and margins add to them") {
    const Layout layout = set("<block start-indent='10pt' end-indent='20pt' padding='3pt'><block id='a'>a</block>"
                              "<block id='b' margin-left='5pt' padding-left='2pt'>b</block></block>");
    CHECK(layout.of("a")[0].x == near(10));
    CHECK(layout.of("a")[0].width == near(90));
    CHECK(layout.of("b")[0].x == near(17));
}

TEST_CASE("elastic spaces fill a page that ends at an ordinary break") {
    const Layout layout = set("<block>a</block><block id='b' space-before.minimum='0pt' space-before.optimum='2pt' "
                              "space-before.maximum='20pt'>b</block><block>c</block>",
                              {.height = 30});
    CHECK(layout.page_texts() == Strings{"a|b", "c"});
    CHECK(layout.of("b")[0].y == near(18));
}

TEST_CASE("forced breaks start pages, and odd-page inserts a blank one") {
    CHECK(set("<block break-before='page' break-after='page'>a</block><block break-before='page'>b</block>")
              .page_texts() == Strings{"a", "b"});
    const Layout odd = set("<block>a</block><block break-before='odd-page'>b</block>");
    CHECK(odd.page_texts() == Strings{"a", "", "b"});
    CHECK(odd.pages[1].blank);
    CHECK(set("<block break-after='even-page'>a</block><block>b</block>").page_texts() == Strings{"a", "b"});
}

TEST_CASE("keeps hold where they can, and the weakest breaks first (XSL 4.8)") {
    const Setup three{.height = 36};
    CHECK(set(blocks("a", 2) + "<block keep-with-next.within-page='always'>h</block><block>b</block>", three)
              .page_texts() == Strings{"a1|a2", "h|b"});
    CHECK(set(blocks("a", 2) + "<block keep-together.within-page='1'>" + blocks("b", 2) + "</block>", three)
              .page_texts() == Strings{"a1|a2", "b1|b2"});
    const auto kept = [](const char* text, int strength) {
        return "<block keep-with-next.within-column='" + std::to_string(strength) + "'>" + text + "</block>";
    };
    CHECK(set(kept("a", 5) + kept("b", 2) + kept("c", 9) + "<block>d</block>", three).page_texts() ==
          Strings{"a|b", "c|d"});
    CHECK(set(numbered("a", 5, "keep-together.within-page='always'"), three).page_texts() ==
          Strings{"a1|a2|a3", "a4|a5"});
}

TEST_CASE("widows and orphans move a break") {
    const Setup four{.height = 48};
    CHECK(set(numbered("a", 5), four).page_texts() == Strings{"a1|a2|a3", "a4|a5"});
    CHECK(set(numbered("a", 5, "widows='1'"), four).page_texts() == Strings{"a1|a2|a3|a4", "a5"});
    CHECK(set(blocks("a", 3) + numbered("b", 3), four).page_texts() == Strings{"a1|a2|a3", "b1|b2|b3"});
}

TEST_CASE("the joint search runs a paragraph long where fixed lines would leave a short page") {
    // The first paragraph is best in two lines. Only in three does it fill the page, since the next cannot be divided.
    const std::string flow = "<block>aaaa bbbb cccc dddd eeee ffff gggg hhhh</block>" + numbered("b", 3);
    CHECK(set(flow, {.height = 36, .settings = {.pages = PagePolicy::optimal}}).lines().size() == 5);
    const Layout joint = set(flow, {.height = 36});
    CHECK(joint.lines().size() == 6);
    CHECK(joint.page_texts()[1] == "b1|b2|b3");
}

TEST_CASE("a block inside an inline interrupts its paragraph") {
    CHECK(set("<block>a <inline>b<block>c</block>d</inline> e</block>").lines() == Strings{"a b", "c", "d e"});
}

} // namespace
} // namespace quoin::test
