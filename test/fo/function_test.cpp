#include "fo/refined.h"

namespace quoin::fo {
namespace {

using enum Property;

TEST_CASE("colour functions (XSL 5.10.2)") {
    Color profiled = Color::rgb(1, 0, 0);
    profiled.named = NamedColor::intern({.name = "press", .values = {0.1F, 0.9F}});
    CHECK(nested("", "color='rgb-icc(255, 0, 0, press, 0.1, 0.9)'")->color(color) == profiled);
    CHECK(nested("", "color='system-color(blue)'")->color(color) == Color::rgb(0, 0, 1));
    CHECK(nested("", "color='cmyk(0, 50%, 1, 0)'")->color(color) == Color{Color::Space::cmyk, {0, 0.5F, 1, 0}});
}

TEST_CASE("system-font() gives the initial font's values") {
    CHECK(nested("font-size='30pt'", "font-size='system-font(menu)'").points(font_size) == 12);
    CHECK(nested("font-size='30pt'", "text-indent='system-font(menu, font-size)'").points(text_indent) == 12);
}

TEST_CASE("from-nearest-specified-value() looks past a parent, and from-parent() does not (XSL 5.10.4)") {
    const Refined tree("<block space-before='5pt'><block><block id='x' space-before='from-nearest-specified-value()'/>"
                       "<block id='y' space-before='from-parent()'/></block></block>");
    CHECK(tree->space(space_before).optimum == 5_pt);
    CHECK(tree.node("y").style->space(space_before).optimum == 0_pt);
}

TEST_CASE("a property function takes a component or a whole shorthand") {
    CHECK(nested("space-after.maximum='9pt'", "text-indent='from-parent(space-after.maximum)'").points(text_indent) ==
          9);
    CHECK(nested("padding='1pt 2pt'", "padding='from-parent(padding)'")->conditional(padding_end).length == 2_pt);
}

TEST_CASE("merge-property-values() takes the set of an unvisited link") {
    const Refined tree("<multi-properties><multi-property-set active-state='link' color='blue'/>"
                       "<multi-property-set active-state='hover' color='red'/>"
                       "<wrapper id='x' color='merge-property-values()'/></multi-properties>");
    CHECK(tree->color(color) == Color::rgb(0, 0, 1));
}

TEST_CASE("from-page-master-region() gives each flow the mode of its own region") {
    Diagnostics diagnostics;
    const std::string source =
        "<root xmlns='" + std::string(namespace_uri) +
        "'><layout-master-set><simple-page-master master-name='m'><region-body writing-mode='rl-tb'/><region-before/>"
        "</simple-page-master></layout-master-set>"
        "<page-sequence master-reference='m' writing-mode='from-page-master-region()'>"
        "<static-content flow-name='xsl-region-before'><block id='head'/></static-content>"
        "<flow flow-name='xsl-region-body'><block id='body'/></flow></page-sequence></root>";
    const Document document(xml::parse(source, diagnostics), diagnostics);
    CHECK(document.find("head")->style->writing_mode() == Keyword::lr_tb);
    CHECK(document.find("body")->style->writing_mode() == Keyword::rl_tb);
}

TEST_CASE("body-start() and label-end() use the nearest list-block") {
    const Refined list("<list-block><list-item><list-item-body start-indent='body-start()'>"
                       "<list-block provisional-distance-between-starts='10pt'><list-item>"
                       "<list-item-label id='label' end-indent='label-end()'/>"
                       "<list-item-body id='x' start-indent='body-start() + 1pt'/>"
                       "</list-item></list-block></list-item-body></list-item></list-block>");
    CHECK(list.points(start_indent) == 24 + 10 + 1);
    CHECK(list.node("label").style->length(end_indent).resolve(100_pt) == 72_pt); // 100 - (24 + 10 - 6)
}

TEST_CASE("a faulty expression warns once and leaves the inherited value") {
    for (const std::string fault : {"1pt +", "(1pt", "1pt * 1pt", "1pt div 0", "min(1pt)", "sqrt(4pt)", "3furlong",
                                    "body-start()", "from-parent(nothing)", "from-page-master-region()"}) {
        INFO(fault);
        const Refined block = nested("text-indent='7pt'", "text-indent='" + fault + "'");
        CHECK(block.points(text_indent) == 7);
        CHECK(block.warnings().size() == 1);
    }
}

} // namespace
} // namespace quoin::fo
