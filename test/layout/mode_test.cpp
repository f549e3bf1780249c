// Writing modes, and alignment on a string.
#include "layout/support.h"

namespace quoin::test {

namespace {

std::string cell(const std::string& text) {
    return "<table-cell><block>" + text + "</block></table-cell>";
}

} // namespace

TEST_CASE("columns, lines and cells start at the right in rl-tb") {
    const Layout columns =
        set_root("<layout-master-set>" + master("m", 120, 24, "<region-body column-count='2' column-gap='0pt'/>") +
                 "</layout-master-set>" + sequence("master-reference='m' writing-mode='rl-tb'", blocks("a", 3)));
    CHECK(columns.text("a1").x == near(108));
    CHECK(columns.text("a3").x == near(48));

    const Layout table = set("<table writing-mode='rl-tb' table-layout='fixed' width='120pt'><table-body><table-row>" +
                             cell("a") + cell("b") + "</table-row></table-body></table>");
    CHECK(table.text("a").x == near(114));
    CHECK(table.text("b").x == near(54));
}

TEST_CASE("cells align on a string (XSL 7.16.9)") {
    const Layout layout =
        set("<table table-layout='fixed' width='120pt' text-align='\".\"'><table-body><table-row>" + cell("1.25") +
            "</table-row><table-row>" + cell("300.5") + "</table-row></table-body></table>");
    CHECK(layout.text("1.25").x - layout.text("300.5").x == near(12));
}

TEST_CASE("a note that is called in vertical text can go back to the mode of its flow") {
    const Layout layout = set("<block-container writing-mode='tb-rl' inline-progression-dimension='60pt'><block>"
                              "<footnote><inline>1</inline><footnote-body writing-mode='lr-tb'><block-container>"
                              "<block>note</block></block-container></footnote-body></footnote></block>"
                              "</block-container>");
    CHECK_FALSE(layout.text("note").sideways);
}

} // namespace quoin::test
