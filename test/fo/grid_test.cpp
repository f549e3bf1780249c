#include "fo/refined.h"

namespace quoin::fo {
namespace {

using enum Property;

Refined table(const std::string& columns, const std::string& body) {
    return Refined("<table>" + columns + "<table-body>" + body + "</table-body></table>");
}

TEST_CASE("a column's number follows the one before, with its repeats (XSL 7.28.8)") {
    CHECK(table("<table-column number-columns-repeated='3'/><table-column id='x'/>", "").node().column == 4);
    CHECK(table("<table-column column-number='5'/><table-column id='x'/>", "").node().column == 6);
}

TEST_CASE("a cell's number follows the one before, with its span (XSL 7.28.8)") {
    const Refined tree =
        table("", "<table-row><table-cell column-number='2' number-columns-spanned='2'/><table-cell id='x'/>"
                  "</table-row><table-row><table-cell id='y'/></table-row>");
    CHECK(tree.node().column == 4);
    CHECK(tree.node("y").column == 1);
}

TEST_CASE("starts-row and ends-row make rows of loose cells, and together make only one") {
    const Refined tree = table("", "<table-cell starts-row='true'/><table-cell id='a' ends-row='true'/>"
                                   "<table-cell id='b' starts-row='true'/><table-cell id='c' starts-row='true'/>");
    CHECK(tree.node("a").row == 0);
    CHECK(tree.node("a").column == 2);
    CHECK(tree.node("b").row == 1);
    CHECK(tree.node("c").row == 2);
    CHECK(tree.node("c").column == 1);
}

TEST_CASE("a nested table leaves the outer one's count alone") {
    const Refined tree = table("", "<table-cell><table><table-body><table-cell/><table-cell/></table-body></table>"
                                   "</table-cell><table-cell id='x'/>");
    CHECK(tree.node().column == 2);
}

TEST_CASE("from-table-column() matches the span, then a single column, then the initial value (XSL 5.10.4)") {
    const auto indent = [](const std::string& cell) {
        return table("<table-column number-columns-repeated='3' text-indent='1pt'/>"
                     "<table-column column-number='1' number-columns-spanned='2' text-indent='2pt'/>",
                     "<table-cell text-indent='9pt' " + cell +
                         "><block id='x' text-indent='from-table-column()'/></table-cell>")
            .points(text_indent);
    };
    CHECK(indent("number-columns-spanned='2'") == 2);
    CHECK(indent("number-columns-spanned='3'") == 1);
    CHECK(indent("column-number='3'") == 1);
    CHECK(indent("column-number='4'") == 0);
}

TEST_CASE("proportional-column-width() keeps its share through arithmetic") {
    CHECK(table("<table-column id='x' column-width='2 * proportional-column-width(1.5) + 4pt'/>", "")
              ->length(column_width) == RelativeLength{4_pt, 0, 3});
}

} // namespace
} // namespace quoin::fo
