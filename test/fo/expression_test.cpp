#include "fo/number_format.h"
#include "fo/refined.h"

namespace quoin::fo {
namespace {

using enum Property;

TEST_CASE("lengths are computed as XSL 5.9 and 5.10.1 say") {
    const std::vector<std::pair<std::string, double>> rows{{"1in", 72},
                                                           {"2.54cm", 72},
                                                           {"25.4mm", 72},
                                                           {"1pc", 12},
                                                           {"1.5em", 15},
                                                           {"-.5pt", -0.5},
                                                           {"2pt + 3pt * 4", 14},
                                                           {"(2pt + 3pt) * 4", 20},
                                                           {"10pt div 4", 2.5},
                                                           {"(7 mod 4) * 1pt", 3},
                                                           {"(-7 mod 4) * 1pt", -3},
                                                           {"10pt - -2pt", 12},
                                                           {"(4pt * 6pt) div 2pt", 12},
                                                           {"floor(2.7) * 1pt", 2},
                                                           {"ceiling(2.1) * 1pt", 3},
                                                           {"round(-2.5) * 1pt", -2},
                                                           {"abs(-3pt)", 3},
                                                           {"min(3pt, 2pt)", 2},
                                                           {"max(3pt, 1em)", 10},
                                                           {"from-parent(start-indent) * 2", 14},
                                                           {"inherited-property-value(font-size)", 10},
                                                           {"from-nearest-specified-value(start-indent)", 7}};
    for (const auto& [expression, points] : rows) {
        INFO(expression);
        CHECK(nested("font-size='10pt' start-indent='7pt'", "text-indent='" + expression + "'").points(text_indent) ==
              points);
    }
}

TEST_CASE("a percentage waits for layout unless its base is a font size") {
    CHECK(nested("", "text-indent='50% - 10pt'")->length(text_indent).resolve(200_pt) == 90_pt);
    CHECK(nested("font-size='10pt'", "font-size='150%'").points(font_size) == 15);
    CHECK(nested("font-size='10pt'", "font-size='2em' text-indent='1em'").points(text_indent) == 20);
}

TEST_CASE("colours") {
    for (const char* red : {"red", "#f00", "#FF0000", "rgb(255, 0, 0)", "rgb(100%, 0%, 0%)"}) {
        CHECK(nested("", "color='" + std::string(red) + "'")->color(color) == Color::rgb(1, 0, 0));
    }
    CHECK(nested("color='blue'", "border='1pt solid'")->color(border_start_color) == Color::rgb(0, 0, 1));
}

TEST_CASE("body-start() and label-end() follow the list-block (XSL 7.30.11 and 7.30.12)") {
    const Refined list(
        "<list-block start-indent='10pt' provisional-distance-between-starts='30pt' provisional-label-separation='4pt'>"
        "<list-item><list-item-label id='label' end-indent='label-end()'/><list-item-body id='x' "
        "start-indent='body-start()'/></list-item></list-block>");
    CHECK(list.points(start_indent) == 40);
    CHECK(list.node("label").style->length(end_indent).resolve(200_pt) == 164_pt);
}

TEST_CASE("cells find their columns past spans, and can take values from them") {
    const Refined table(
        "<table><table-column/><table-column id='c' column-width='proportional-column-width(2)' "
        "text-align='end'/><table-body>"
        "<table-row><table-cell number-rows-spanned='2'/><table-cell/></table-row>"
        "<table-row><table-cell id='x' text-align='from-table-column()'/></table-row></table-body></table>");
    CHECK(table.node().column == 2);
    CHECK(table.node().row == 1);
    CHECK(table->is(text_align, Keyword::end));
    CHECK(table.node("c").style->length(column_width).table_units == 2);
}

TEST_CASE("numbers are formatted as XSLT 7.7.1 says") {
    CHECK(format_number(1994, "I") == "MCMXCIV");
    CHECK(format_number(4, "i") == "iv");
    CHECK(format_number(28, "a") == "ab");
    CHECK(format_number(7, "001") == "007");
    CHECK(format_number(7, "(1)") == "(7)");
    CHECK(format_number(1234567, "1", ",", 3) == "1,234,567");
    CHECK(format_number(12, "\u0661") == "\u0661\u0662");
}

} // namespace
} // namespace quoin::fo
