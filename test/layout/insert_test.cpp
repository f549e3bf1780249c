#include "layout/support.h"

namespace quoin::test {
namespace {

const Setup four{.height = 48};
const Setup two_columns{.width = 132, .height = 48, .region = "column-count='2'"};

std::string call(const std::string& text, const std::string& body) {
    return "<block>" + text + "<footnote><inline/><footnote-body>" + body + "</footnote-body></footnote></block>";
}

std::string floating(const std::string& side, const std::string& content) {
    return "<float float='" + side + "'>" + content + "</float>";
}

std::string separator(const std::string& name) {
    return "<static-content flow-name='xsl-" + name + "-separator'><block>--</block></static-content>";
}

TEST_CASE("a note stands at the foot of its call's page, below the separator") {
    const Layout layout = set(call("a", blocks("n", 1)), four, separator("footnote"));
    CHECK(layout.page_texts() == Strings{"a|--|n1"});
    CHECK(layout.text("n1").baseline == near(36 + 8.36));
    CHECK(set(blocks("a", 3) + call("b", blocks("n", 1)), four).page_texts() == Strings{"a1|a2|a3", "b|n1"});
}

TEST_CASE("a long note splits and goes on first on the next page") {
    CHECK(set(blocks("a", 1) + call("b", blocks("n", 3)) + call("c", blocks("m", 1)), four).page_texts() ==
          Strings{"a1|b|n1|n2", "c|n3|m1"});
    CHECK(set(call("a", blocks("n", 7)), four).page_texts() == Strings{"a|n1|n2|n3", "n4|n5|n6|n7"});
}

TEST_CASE("notes come from tables, lists and containers, and stay in place in static content") {
    const std::string note = call("a", blocks("n", 1));
    for (const std::string& around : {"<table><table-body><table-cell>" + note + "</table-cell></table-body></table>",
                                      "<list-block><list-item><list-item-label/><list-item-body>" + note +
                                          "</list-item-body></list-item></list-block>",
                                      "<block-container height='12pt'>" + note + "</block-container>"}) {
        CHECK(set(blocks("x", 3) + around, four).page_texts() == Strings{"x1|x2|x3", "a|n1"});
    }
    CHECK(set("<block-container absolute-position='absolute'>" + note + "</block-container>").lines() ==
          Strings{"a", "n1"});
}

TEST_CASE("a row is not split where a later cell's note would have to wait for an earlier cell's") {
    const std::string row = "<table><table-body><table-cell>" + blocks("a", 1) + call("b", blocks("n", 1)) +
                            "</table-cell><table-cell>" + call("c", blocks("m", 1)) +
                            "</table-cell></table-body></table>";
    const Layout layout = set(blocks("x", 2) + row, four);
    CHECK(layout.text("m1").page == layout.text("c").page);
}

TEST_CASE("a divided note goes on on the very next page, even if a later one is larger (XSL 6.12.3)") {
    const Layout layout =
        set_root("<layout-master-set>" + master("large", 120, 48) + master("small", 120, 12) +
                 "<page-sequence-master master-name='m'><single-page-master-reference master-reference='large'/>"
                 "<single-page-master-reference master-reference='small'/><repeatable-page-master-reference "
                 "master-reference='large'/></page-sequence-master></layout-master-set>" +
                 sequence("master-reference='m'", call("a", blocks("n", 6))));
    CHECK(layout.page_texts().at(1).starts_with("n"));
}

TEST_CASE("a before-float heads its anchor's page if it can, and never an earlier one") {
    const std::string anchor = "<block>b" + floating("before", blocks("f", 2)) + "</block>";
    CHECK(set(anchor, four, separator("before-float")).page_texts() == Strings{"f1|f2|--|b"});
    CHECK(set(blocks("a", 3) + anchor + blocks("c", 2), four).page_texts() == Strings{"a1|a2|a3|b", "f1|f2|c1|c2"});
    CHECK(set("<block break-before='page'>H</block>" + anchor + blocks("c", 4), four).page_texts() ==
          Strings{"H|b|c1|c2", "f1|f2|c3|c4"});
    CHECK(set("<block>b" + floating("before", blocks("f", 6)) + "</block>", four).lines().size() == 7);
}

TEST_CASE("text runs beside a side float, and `clear` goes below it") {
    const std::string box = "<block-container width='60pt' height='24pt'><block>F</block></block-container>";
    const std::string text = "aaaa bbbb cccc dddd eeee ffff gggg</block>";
    const Layout start = set("<block>" + floating("start", box) + text);
    CHECK(start.text("aaaa").x == near(60));
    CHECK(start.text("cccc").x == near(60));
    CHECK(start.text("eeee").x == near(0));
    const Layout end = set("<block>" + floating("outside", box) + text);
    CHECK(end.text("F").x == near(60));
    CHECK(end.text("aaaa").text == "aaaa bbbb");
    CHECK(set(floating("left", box) + "<block>a</block><block id='b' clear='start'>b</block>").of("b")[0].y ==
          near(24));
    CHECK(set(floating("left", box) + "<block intrusion-displace='none'>a</block>").text("a").x == near(0));
    CHECK(set(floating("left", box) + "<block intrusion-displace='block'>" + text).text("gggg").x == near(60));
    CHECK(set(blocks("x", 3) + floating("left", box) + "<block>a</block>", four).page_texts() ==
          Strings{"x1|x2|x3", "F|a"});
}

TEST_CASE("columns fill in turn, and are balanced before a span") {
    const Layout plain = set(blocks("a", 6), two_columns);
    CHECK(plain.text("a5").x == near(72));
    CHECK(set("<block>a</block><block break-before='column'>b</block>", two_columns).text("b").x == near(72));
    const Layout spanned = set(blocks("a", 3) + "<block id='s' span='all'>s</block>" + blocks("b", 2), two_columns);
    CHECK(spanned.text("a3").x == near(72));
    CHECK(spanned.of("s")[0].y == near(24));
    CHECK(spanned.of("s")[0].width == near(132));
    CHECK(spanned.text("b2").x == near(72));
}

TEST_CASE("a balanced column does not end in a hyphen that other breaks avoid") {
    // Ten characters make a line, and the band has two in each column. The fullest second line is "ccccc dd-".
    const std::string text = "<block>aaaa bbbbb ccccc dd\u00ADddd eeee fffffffff</block>";
    const Layout layout = set(text + "<block span='all'>s</block>",
                              {.width = 132, .region = "column-count='2'", .weights = {.hyphen = 0}});
    CHECK(layout.lines() == Strings{"aaaa bbbbb", "ccccc", "dd\u00ADddd eeee", "fffffffff", "s"});
    CHECK(layout.text("eeee").y == near(layout.text("aaaa").y));
}

TEST_CASE("a balanced band grows by a line where that fills its page") {
    // At its best the first band is two lines high. With the span, that leaves three lines for blocks of two.
    const std::string text = "<block>aaaa bbbbb cccc ddddd eeee fffff gggg hhhhh</block>";
    const std::string kept = numbered("k", 2, "keep-together.within-column='always'");
    const Layout layout = set(text + "<block id='s' span='all'>s</block>" + kept + kept + kept,
                              {.width = 132, .height = 72, .region = "column-count='2'"});
    CHECK(layout.of("s")[0].y == near(36));
    CHECK(layout.proof.cost.demerits < breaking::Weights().short_page);
}

TEST_CASE("a stretched column does not run into the span below it") {
    const Layout layout = set("<block>a</block><block space-before.maximum='24pt'>b</block>" +
                                  numbered("k", 3, "keep-together.within-column='always'") +
                                  "<block span='all' xmlns:fox='http://xmlgraphics.apache.org/fop/extensions' "
                                  "fox:disable-column-balancing='true'>s</block>",
                              two_columns);
    CHECK(layout.text("b").baseline == near(36 + 8.36));
    CHECK(layout.page_texts() == Strings{"a|b|k1|k2|k3", "s"});
}

TEST_CASE("notes and floats cross all columns") {
    const Layout layout = set(blocks("a", 3) + call("b", "<block id='n'>n</block>") + blocks("c", 3), two_columns);
    CHECK(layout.page_texts() == Strings{"a1|a2|a3|b|c1|c2|n", "c3"});
    CHECK(layout.text("b").x == near(72));
    CHECK(layout.of("n")[0].width == near(132));
}

TEST_CASE("columns are short if what they and the notes each leave adds up to a line") {
    // With one note of 8pt, four lines fit in 58pt, but the fourth of the second column calls another. With two notes,
    // three lines fit and 6pt are left; the second note is then not called, which leaves 14pt.
    const std::string note = "<block font-size='6pt' line-height='8pt'>n</block>";
    const Layout layout = set(call("a", note) + blocks("b", 6) + call("c", note) + blocks("d", 5),
                              {.width = 132, .height = 58, .region = "column-count='2'"});
    CHECK(layout.text("c").page == 1);
    CHECK(layout.proof.cost.demerits >= breaking::Weights().short_page);
}

} // namespace
} // namespace quoin::test
