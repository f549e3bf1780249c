// Side floats, and the other content that may go on beside or over the end of a page. A page holds 10 lines.
#include "layout/support.h"

namespace quoin::test {
namespace {

constexpr double first_baseline = 8.36;

std::string side_float(const std::string& side, const std::string& content) {
    return "<float float='" + side + "'>" + content + "</float>";
}

/// A float's content that is 60pt wide and so many lines high.
std::string panel(const std::string& prefix, int lines) {
    return "<block-container width='60pt'>" + blocks(prefix, lines) + "</block-container>";
}

TEST_CASE("a page may end among the lines beside a float") {
    const Layout layout = set(blocks("a", 6) + side_float("start", panel("f", 3)) + numbered("b", 8));
    CHECK(layout.text("b3").x == near(60));
    CHECK(layout.text("b4").x == near(0));
    CHECK(layout.text("b4").page == 0);
    CHECK(layout.text("b5").page == 1);
}

TEST_CASE("a float that does not fit waits, and takes room only on the next page (XSL 6.12.2)") {
    const Layout layout = set(blocks("a", 6) + side_float("start", panel("f", 7)) + numbered("b", 12));
    CHECK(layout.text("b4").page == 0);
    CHECK(layout.text("b4").x == near(0));
    CHECK(layout.text("f1").page == 1);
    CHECK(layout.text("f1").baseline == near(first_baseline));
    CHECK(layout.text("b11").x == near(60));
    CHECK(layout.text("b12").x == near(0));
}

TEST_CASE("an initial stays with its line") {
    const Layout layout = set(blocks("a", 8) + "<block>" + side_float("start", "<block line-height='36pt'>W</block>") +
                              numbered("b", 5) + "</block>");
    CHECK(layout.text("W").page == 1);
    CHECK(layout.text("b1").page == 1);
    CHECK(layout.text("b3").x == near(6));
    CHECK(layout.text("b4").x == near(0));
}

TEST_CASE("a float that is taller than the page goes on over it") {
    const Layout layout = set(side_float("start", panel("f", 14)) + numbered("b", 16));
    CHECK(layout.text("f10").page == 0);
    CHECK(layout.text("f11").page == 1);
    CHECK(layout.text("f11").baseline == near(first_baseline));
    CHECK(layout.text("b14").x == near(60));
    CHECK(layout.text("b15").x == near(0));
    CHECK(layout.warnings.empty());
}

TEST_CASE("clearance starts afresh on each page") {
    const Layout layout =
        set(blocks("a", 4) + side_float("start", panel("f", 6)) + "<block>b</block><block clear='both'>c</block>");
    CHECK(layout.text("f6").page == 0);
    CHECK(layout.text("c").page == 1);
    CHECK(layout.text("c").baseline == near(first_baseline));
}

TEST_CASE("a float in a list item reaches down beside the next item") {
    const auto item = [](const std::string& body) {
        return "<list-item><list-item-label end-indent='label-end()'><block>x</block></list-item-label>"
               "<list-item-body start-indent='body-start()'>" +
               body + "</list-item-body></list-item>";
    };
    const Layout layout = set(
        "<list-block>" + item("<block><float float='end' start-indent='0pt'>" + panel("f", 4) + "</float>a</block>") +
            item("<block text-align='end'>b</block>") + "</list-block>",
        {.width = 240});
    CHECK(layout.text("b").baseline == near(12 + first_baseline));
    CHECK(layout.text("b").x == near(240 - 60 - 6));
}

TEST_CASE("a table stands beside a float if it fits there, and else below it") {
    const auto beside = [](const std::string& width) {
        return set(side_float("start", panel("f", 3)) + "<table table-layout='fixed' width='" + width +
                   "'><table-body><table-cell><block>t</block></table-cell></table-body></table>");
    };
    const Layout narrow = beside("60pt");
    CHECK(narrow.text("t").x == near(60));
    CHECK(narrow.text("t").baseline == near(first_baseline));
    const Layout wide = beside("61pt");
    CHECK(wide.text("t").x == near(0));
    CHECK(wide.text("t").baseline == near(36 + first_baseline));
}

TEST_CASE("a note is on the page of the float that calls it") {
    const Layout layout = set(blocks("a", 6) +
                              side_float("start", "<block-container width='60pt'>" + blocks("f", 6) +
                                                      "<block><footnote><inline>*</inline><footnote-body><block>note"
                                                      "</block></footnote-body></footnote></block></block-container>") +
                              blocks("b", 8));
    CHECK(layout.text("*").page == 1);
    CHECK(layout.text("note").page == 1);
}

TEST_CASE("on a baseline grid a table goes below a float with its header, and its rows follow that at once") {
    const Layout layout = set_root(
        "<layout-master-set>" + master("m", 120, 120) + "</layout-master-set>" +
        sequence(
            "master-reference='m' q:baseline-grid='12pt'",
            side_float("start", panel("f", 1)) +
                "<table table-layout='fixed' width='120pt'><table-header><table-cell id='head' padding-after='2pt'>"
                "<block>h</block></table-cell></table-header><table-body><table-cell id='row'><block>r</block>"
                "</table-cell></table-body></table>"));
    // The header's 14pt are rounded up to two lines, which follow the float's one.
    CHECK(layout.of("head").at(0).y == near(12));
    CHECK(layout.of("row").at(0).y == near(36));
}

TEST_CASE("what is too high in a float is named, although the text beside it fits") {
    const Layout layout =
        set(side_float("start", "<block-container id='high' width='60pt' height='300pt'><block/></block-container>") +
            blocks("a", 3));
    REQUIRE(layout.warnings.size() == 1);
    CHECK(layout.warns("180pt too high"));
    CHECK(layout.warnings[0].position == layout.document->find("high")->position);
}

TEST_CASE("an inline container goes on in the next page, before the rest of its paragraph (XSL 6.6.8)") {
    const Layout layout =
        set("<block><inline-container width='120pt'>" + blocks("c", 13) + "</inline-container> end</block>");
    // Its line adds half the leading above and below it (XSL 4.5), so the first page has room for nine blocks.
    CHECK(layout.text("c9").page == 0);
    CHECK(layout.text("c10").page == 1);
    CHECK(layout.text("end").page == 1);
    CHECK(layout.text("end").baseline == near(48 + first_baseline));
}

TEST_CASE("a turned table goes on in the next page, with its header (XSL 6.5.3)") {
    std::string rows;
    for (int row = 1; row <= 12; ++row) {
        rows += "<table-row><table-cell><block>r" + std::to_string(row) + "</block></table-cell></table-row>";
    }
    const Layout layout =
        set("<block-container reference-orientation='90' inline-progression-dimension='120pt'>"
            "<table><table-header><table-cell><block>head</block></table-cell></table-header><table-body>" +
            rows + "</table-body></table></block-container>");
    CHECK(layout.page_texts() == Strings{"head|r1|r2|r3|r4|r5|r6|r7|r8|r9", "head|r10|r11|r12"});
    CHECK(layout.text("r12").sideways);
}

} // namespace
} // namespace quoin::test
