// Flow maps, folios, first lines and pages of indefinite size.
#include "layout/support.h"

namespace quoin::test {

namespace {

constexpr const char* halves = "<region-body margin-right='60pt'/><region-body region-name='b' margin-left='60pt'/>";

Layout set_with(const std::string& masters, const std::string& sequences) {
    return set_root("<layout-master-set>" + masters + "</layout-master-set>" + sequences);
}

} // namespace

TEST_CASE("a flow runs through the regions of its target list in order (XSL 6.4.22)") {
    const Layout layout =
        set_with(master("m", 120, 24, halves) +
                     "<flow-map flow-map-name='f'><flow-assignment><flow-source-list>"
                     "<flow-name-specifier flow-name-reference='xsl-region-body'/></flow-source-list><flow-target-list>"
                     "<region-name-specifier region-name-reference='b'/>"
                     "<region-name-specifier region-name-reference='xsl-region-body'/>"
                     "</flow-target-list></flow-assignment></flow-map>",
                 sequence("master-reference='m' flow-map-reference='f'", blocks("a", 5)));
    CHECK(layout.text("a2").x == near(60));
    CHECK(layout.text("a3").x == near(0));
    CHECK(layout.text("a4").page == 0);
    CHECK(layout.text("a5").page == 1);
}

TEST_CASE("flows side by side take the pages that the longer needs") {
    const Layout layout =
        set_with(master("m", 120, 24, halves),
                 sequence("master-reference='m'", blocks("a", 1), "<flow flow-name='b'>" + blocks("b", 5) + "</flow>"));
    CHECK(layout.pages.size() == 3);
    CHECK(layout.text("a1").x == near(0));
    CHECK(layout.text("b5").x == near(60));
}

TEST_CASE("a folio has its prefix and suffix wherever it is cited (XSL 6.6.13)") {
    const Layout layout = set("<block id='a'><page-number/> <page-number-citation ref-id='a'/></block>", {},
                              "<folio-prefix>A-</folio-prefix><folio-suffix>.</folio-suffix>");
    CHECK(layout.lines() == Strings{"A-1. A-1."});
}

TEST_CASE("initial-property-set styles the first line alone (XSL 6.6.4)") {
    CHECK(set("<block><initial-property-set letter-spacing='6pt'/>aaaaaaaa bbbbbbbb cccccccc</block>").lines() ==
          Strings{"aaaaaaaa", "bbbbbbbb cccccccc"});
}

TEST_CASE("a page of indefinite height is as tall as its content") {
    const Layout layout = set_with("<simple-page-master master-name='m' page-width='120pt' page-height='indefinite' "
                                   "margin='10pt'><region-body/></simple-page-master>",
                                   sequence("master-reference='m'", blocks("a", 100)));
    REQUIRE(layout.pages.size() == 1);
    CHECK(layout.pages[0].size.height.points() == near(1220));
}

TEST_CASE("a block clears the float that stands just before it") {
    const Layout layout = set("<float float='start'>" + blocks("f", 3) + "</float><block clear='both'>a</block>");
    CHECK(layout.text("a").baseline == near(36 + 8.36));
    CHECK(layout.text("a").x == near(0));
}

TEST_CASE("floats that may meet on one side stand one below the other") {
    const Layout layout = set(
        "<float float='outside'><block>f</block></float><float float='end'><block>g</block></float><block>a</block>");
    CHECK(layout.text("f").baseline == near(8.36));
    CHECK(layout.text("g").baseline == near(12 + 8.36));
}

TEST_CASE("an outside float in a right-to-left container stands beside its text") {
    const Layout layout = set("<block-container writing-mode='rl-tb'><block><float "
                              "float='outside'><block>f</block></float>a</block></block-container>");
    CHECK(layout.text("f").x == near(114));
    CHECK(layout.text("a").x == near(108));
}

TEST_CASE("a side float that ends a footnote is set") {
    const Layout layout = set("<block>a<footnote><inline>1</inline><footnote-body><block><block>n</block><float "
                              "float='end'><block>f</block></float></block></footnote-body></footnote></block>");
    CHECK(layout.text("f").x == near(114));
}

TEST_CASE("a caption beside a table leaves it a quarter of the width") {
    const Layout layout =
        set("<table-and-caption caption-side='start'><table-caption width='200pt'><block>c</block></table-caption>"
            "<table><table-body><table-cell><block>t</block></table-cell></table-body></table></table-and-caption>");
    CHECK(layout.text("t").x == near(90));
}

TEST_CASE("a float that does not fit waits for the next page, while the list beside it runs on") {
    const Layout layout = set(blocks("a", 7) + "<float float='end'>" + blocks("f", 5) +
                                  "</float><list-block><list-item><list-item-label "
                                  "end-indent='label-end()'><block>x</block></list-item-label>"
                                  "<list-item-body start-indent='body-start()'>" +
                                  numbered("b", 6) + "</list-item-body></list-item></list-block>",
                              {.width = 240});
    CHECK(layout.text("f5").page == 1);
    CHECK(layout.text("f5").baseline == near(48 + 8.36));
    CHECK(layout.text("b3").page == 0);
    CHECK(layout.text("b4").page == 1);
}

TEST_CASE("a block-container that is wider than its room is reported") {
    CHECK(set("<block-container width='150pt'><block>a</block></block-container>").warns("30pt too wide"));
    CHECK(set("<block-container reference-orientation='90' width='60pt' height='132pt'><block/></block-container>")
              .warns("12pt too wide"));
    CHECK(set("<block-container width='120pt'><block>a</block></block-container>").warnings.empty());
}

TEST_CASE("a list body without room goes under its label") {
    const Layout layout = set(
        "<list-block provisional-distance-between-starts='200pt'><list-item>"
        "<list-item-label end-indent='label-end()'><block>x</block></list-item-label>"
        "<list-item-body start-indent='body-start()'><block>body</block></list-item-body></list-item></list-block>");
    CHECK(layout.text("body").x == near(20));
    CHECK(layout.text("body").baseline == near(12 + 8.36));
    CHECK(layout.warns("under its label"));
}

} // namespace quoin::test
