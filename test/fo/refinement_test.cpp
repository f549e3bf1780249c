#include "fo/refined.h"

namespace quoin::fo {
namespace {

using enum Property;

TEST_CASE("only inherited properties pass down, unless `inherit` asks") {
    CHECK(nested("text-indent='5pt'", "").points(text_indent) == 5);
    CHECK(nested("padding-before='5pt'", "")->conditional(padding_before).length == Length());
    CHECK(nested("padding-before='5pt'", "padding-before='inherit'")->conditional(padding_before).length == 5_pt);
    CHECK(nested("font-weight='bold'", "font-weight='lighter'")->font_weight() == 400);
}

TEST_CASE("a line-height is inherited as a number, but as a length if it was a percentage (XSL 7.16.4)") {
    CHECK(nested("font-size='10pt' line-height='1.5'", "font-size='20pt'")->line_height().optimum == 30_pt);
    CHECK(nested("font-size='10pt' line-height='150%'", "font-size='20pt'")->line_height().optimum == 15_pt);
    CHECK(nested("", "font-size='10pt'")->line_height().optimum == 12_pt);
}

TEST_CASE("components override their compound, and are put in order (XSL 5.11)") {
    CHECK(nested("", "space-before.maximum='9pt' space-before='4pt'")->space(space_before) == Space{4_pt, 4_pt, 9_pt});
    CHECK(nested("", "space-before.optimum='6pt'")->space(space_before) == Space{0_pt, 6_pt, 6_pt});
    CHECK(nested("keep-together.within-page='always'", "keep-together.within-line='3'")->keep(keep_together) ==
          Keep{3, Keep::auto_, Keep::always});
}

TEST_CASE("the more precise shorthand wins, whatever the order (XSL 5.2)") {
    const Refined block =
        nested("", "border-top-width='4pt' border-left='3pt dashed' border-width='2pt' border='1pt solid red'");
    CHECK(block->conditional(border_before_width).length == 4_pt);
    CHECK(block->conditional(border_start_width).length == 3_pt);
    CHECK(block->conditional(border_end_width).length == 2_pt);
    CHECK(block->is(border_start_style, Keyword::dashed));
    CHECK(block->is(border_after_style, Keyword::solid));
    CHECK(nested("", "border-width='2pt'")->conditional(border_end_width).length == Length());
}

TEST_CASE("shorthands of many kinds expand") {
    const Refined font = nested("", "font='italic bold 10pt/14pt \"A B\", serif'");
    CHECK(font->is(font_style, Keyword::italic));
    CHECK(font->font_weight() == 700);
    CHECK(font->line_height().optimum == 14_pt);
    CHECK(font->strings(font_family)[0] == "A B");
    CHECK(nested("", "padding='1pt 2pt 3pt'")->conditional(padding_start).length == 2_pt);
    CHECK(nested("", "page-break-before='right'")->is(break_before, Keyword::odd_page));
    CHECK(nested("", "page-break-inside='avoid'")->keep(keep_together).within_column == Keep::always);
    CHECK(nested("", "white-space='nowrap'")->is(wrap_option, Keyword::no_wrap));
    CHECK(nested("", "vertical-align='super'")->is(baseline_shift, Keyword::super));
    CHECK(nested("", "position='absolute'")->is(absolute_position, Keyword::absolute));
    CHECK(nested("", "xml:lang='de-CH'")->string(country) == "CH");
}

TEST_CASE("margins become indents and retained spaces (XSL 5.3.2)") {
    const Refined block = nested("start-indent='10pt'", "margin='5pt' padding='2pt' border='1pt solid'");
    CHECK(block.points(start_indent) == 18);
    CHECK(block.points(end_indent) == 8);
    CHECK(block->space(space_before) == Space{5_pt, 5_pt, 5_pt, 0, false});
    CHECK(nested("start-indent='10pt'", "padding='2pt'").points(start_indent) == 10);
}

TEST_CASE("absolute sides map by the writing mode (XSL 5.3.1)") {
    const Refined block("<block-container writing-mode='rl-tb'><block id='x' padding-right='3pt'/></block-container>");
    CHECK(block->conditional(padding_start).length == 3_pt);
    CHECK(block->conditional(padding_end).length == Length());
}

TEST_CASE("a style knows whether it has insets or spaces, however they were given") {
    for (const char* given :
         {"padding-left='1pt'", "padding-after='1%'", "border-top='thin solid'", "padding='inherit'"}) {
        CAPTURE(given);
        CHECK(nested("padding='2pt'", given)->has_insets());
    }
    CHECK_FALSE(nested("padding='2pt'", "border-width='3pt'")->has_insets()); // its style is none (XSL 7.8.21)
    for (const char* given : {"margin-top='1pt'", "space-after.maximum='1pt'", "space-before.precedence='force'",
                              "space-before.conditionality='retain'"}) {
        CAPTURE(given);
        CHECK(nested("", given)->has_block_spaces());
    }
    CHECK_FALSE(nested("space-before='2pt'", "")->has_block_spaces());
}

TEST_CASE("a retrieved marker inherits from where it is retrieved") {
    const Refined tree("<block font-size='8pt'><marker id='m' marker-class-name='c'><inline/></marker></block>"
                       "<block font-size='20pt'><retrieve-marker id='x' retrieve-class-name='c'/></block>");
    CHECK(tree.document().retrieved(tree.node("m"), tree.node()).children[0].style->font_size() == 20_pt);
}

TEST_CASE("a bad value keeps the inherited one, with one located warning for its kind") {
    const Refined block(
        "<block font-size='9pt'>\n<block id='x' font-size='huge' bogus='1'/>\n<inline bogus='2'/></block>");
    CHECK(block.points(font_size) == 9);
    REQUIRE(block.warnings().size() == 2);
    CHECK(block.warnings()[0].position == Position{2, 1});
}

TEST_CASE("objects that are alike share one style") {
    const Refined tree("<block id='x' color='red'/><block id='y' color='red'/>");
    CHECK(tree.node().style == tree.node("y").style);
}

} // namespace
} // namespace quoin::fo
