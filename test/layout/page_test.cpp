#include "layout/support.h"

namespace quoin::test {
namespace {

std::string when(const std::string& name, const std::string& conditions) {
    return "<conditional-page-master-reference master-reference='" + name + "' " + conditions + "/>";
}

/// Masters of two lines each, chosen by the given alternatives.
std::string alternatives(const std::string& conditions, const std::string& more_masters = {}) {
    std::string all = "<layout-master-set>" + more_masters;
    for (const char* name : {"only", "first", "last", "odd", "even", "blank", "rest"}) {
        all += master(name, 120, 24);
    }
    return all + "<page-sequence-master master-name='m'><repeatable-page-master-alternatives>" + conditions +
           "</repeatable-page-master-alternatives></page-sequence-master></layout-master-set>";
}

TEST_CASE("every condition selects its master") {
    const std::string masters =
        alternatives(when("blank", "blank-or-not-blank='blank'") + when("only", "page-position='only'") +
                     when("first", "page-position='first'") + when("last", "page-position='last'") +
                     when("odd", "odd-or-even='odd'") + when("even", "odd-or-even='even'"));
    const auto chosen = [&](const std::string& attributes, int lines) {
        return set_root(masters + sequence("master-reference='m' " + attributes, blocks("a", lines))).masters();
    };
    CHECK(chosen("", 2) == Strings{"only"});
    CHECK(chosen("", 8) == Strings{"first", "even", "odd", "last"});
    CHECK(chosen("initial-page-number='2'", 6) == Strings{"first", "odd", "last"});
    CHECK(chosen("force-page-count='even'", 6) == Strings{"first", "even", "odd", "blank"});
}

TEST_CASE("a smaller last page takes only what fits it") {
    const Layout layout =
        set_root(alternatives(when("small", "page-position='last'") + when("rest", ""), master("small", 120, 12)) +
                 sequence("master-reference='m'", blocks("a", 4)));
    CHECK(layout.masters() == Strings{"rest", "rest", "small"});
    CHECK(layout.page_texts().back() == "a4");
}

TEST_CASE("what is too high for a page waits for a larger one, unless it may not begin there") {
    const std::string masters =
        alternatives(when("small", "odd-or-even='odd'") + when("even", ""), master("small", 120, 12));
    for (const PagePolicy policy : {PagePolicy::eager, PagePolicy::joint}) {
        const auto tall = [&](const std::string& attributes) {
            return set_root(
                masters + sequence("master-reference='m'", "<block line-height='20pt' " + attributes + ">a</block>"),
                {.settings = {.pages = policy}});
        };
        CHECK(tall("").page_texts() == Strings{"", "a"});
        const Layout held = tall("break-before='odd-page'");
        CHECK(held.page_texts() == Strings{"a"});
        CHECK(held.warns("too high"));
    }
}

TEST_CASE("a paragraph is re-broken for a page of another width") {
    const Layout layout = set_root(
        alternatives(when("narrow", "page-position='first'") + when("rest", ""), master("narrow", 54, 24)) +
        sequence("master-reference='m'", "<block>aaaa bbbb cccc dddd eeee ffff gggg hhhh iiii jjjj kkkk llll</block>"));
    CHECK(layout.page_texts() == Strings{"aaaa bbbb|cccc dddd", "eeee ffff gggg hhhh|iiii jjjj kkkk llll"});
}

TEST_CASE("a heading is not spread over two lines to fill a page") {
    // Each would fill the first page with one line more, since the last block cannot start there.
    for (const std::string align : {"start", "center", "end"}) {
        const Layout layout = set("<block text-align='" + align + "'>aaaaaaaaaaaaaaa bbbb</block>" + blocks("a", 2) +
                                      numbered("k", 2, "keep-together.within-page='always'"),
                                  {.height = 48});
        CHECK(layout.page_texts() == Strings{"aaaaaaaaaaaaaaa bbbb|a1|a2", "k1|k2"});
    }
}

TEST_CASE("the five regions share the page as precedence says") {
    const auto regions = [](const std::string& precedence) {
        return set_root(
                   "<layout-master-set>" +
                   master(
                       "m", 200, 100,
                       "<region-body margin='10pt 20pt'/><region-before extent='10pt' precedence='" + precedence +
                           "'/><region-after extent='8pt'/><region-start extent='20pt'/><region-end extent='15pt'/>") +
                   "</layout-master-set>" + sequence("master-reference='m'", "<block/>"))
            .all(area::Kind::region);
    };
    const auto box = [](const Placed& region) { return std::vector{region.x, region.y, region.width, region.height}; };
    const std::vector<Placed> plain = regions("false");
    CHECK(box(plain[0]) == std::vector<double>{20, 0, 165, 10});
    CHECK(box(plain[1]) == std::vector<double>{0, 0, 20, 100});
    CHECK(box(plain[2]) == std::vector<double>{185, 0, 15, 100});
    CHECK(box(plain[3]) == std::vector<double>{20, 92, 165, 8});
    CHECK(box(plain[4]) == std::vector<double>{20, 10, 160, 80});
    CHECK(box(regions("true")[0]) == std::vector<double>{0, 0, 200, 10});
    CHECK(box(regions("true")[1]) == std::vector<double>{0, 10, 20, 90});
}

TEST_CASE("page numbers follow format, initial-page-number and force-page-count") {
    const std::string number = "<block><page-number/></block>";
    const Layout layout =
        set_root(alternatives(when("rest", "")) +
                 sequence("master-reference='m' format='i'", number + number + number + number + number) +
                 sequence("master-reference='m' initial-page-number='auto-odd'", number) +
                 sequence("master-reference='m' initial-page-number='10' format='A'", number));
    CHECK(layout.page_texts() == Strings{"i|i", "ii|ii", "iii", "", "5", "J"});
}

TEST_CASE("a page number in the flow is set at its true width") {
    const Layout layout =
        set_root(alternatives(when("rest", "")) +
                 sequence("master-reference='m' initial-page-number='9'",
                          "<block>a</block><block break-before='page' text-align='end'><page-number/></block>"));
    CHECK(layout.text("10").x == near(108));
}

/// What the header of each page retrieves, on pages of two lines.
Strings retrieved(const std::string& attributes, const std::string& flow, const std::string& second_flow = {}) {
    const std::string header =
        "<static-content flow-name='xsl-region-before'><block>H<retrieve-marker retrieve-class-name='c' " + attributes +
        "/></block></static-content>";
    Strings heads = set_root("<layout-master-set>" +
                             master("m", 120, 36, "<region-body margin-top='12pt'/><region-before extent='12pt'/>") +
                             "</layout-master-set>" + sequence("master-reference='m'", flow, header) +
                             (second_flow.empty() ? "" : sequence("master-reference='m'", second_flow, header)))
                        .lines();
    std::erase_if(heads, [](const std::string& line) { return line[0] != 'H'; });
    return heads;
}

std::string marked(const std::string& name, int lines) {
    return "<block><marker marker-class-name='c'>" + name + "</marker>" + blocks("x", lines) + "</block>";
}

TEST_CASE("retrieve-position chooses among the markers of a page (XSL 7.25.4)") {
    const std::string flow = marked("a", 1) + marked("b", 2) + marked("c", 4);
    CHECK(retrieved("", flow) == Strings{"Ha", "Hc", "Hc", "Hc"});
    CHECK(retrieved("retrieve-position='first-including-carryover'", flow) == Strings{"Ha", "Hb", "Hc", "Hc"});
    CHECK(retrieved("retrieve-position='last-starting-within-page'", flow) == Strings{"Hb", "Hc", "Hc", "Hc"});
    CHECK(retrieved("retrieve-position='last-ending-within-page'", flow) == Strings{"Ha", "Hb", "Hc", "Hc"});
}

TEST_CASE("retrieve-boundary limits how far back a marker is sought") {
    const std::string flow = marked("a", 1) + blocks("x", 2);
    CHECK(retrieved("retrieve-boundary='page'", flow, blocks("x", 1)) == Strings{"Ha", "H", "H"});
    CHECK(retrieved("", flow, blocks("x", 1)) == Strings{"Ha", "Ha", "H"});
    CHECK(retrieved("retrieve-boundary='document'", flow, blocks("x", 1)) == Strings{"Ha", "Ha", "Ha"});
}

TEST_CASE("text that would just fit an ordinary page leaves as little as it can for a smaller last one") {
    const Layout layout =
        set_root("<layout-master-set>" + master("rest", 120, 240) + master("last", 120, 60) +
                 "<page-sequence-master master-name='m'><repeatable-page-master-alternatives>"
                 "<conditional-page-master-reference master-reference='last' page-position='last'/>"
                 "<conditional-page-master-reference master-reference='rest'/></repeatable-page-master-alternatives>"
                 "</page-sequence-master></layout-master-set>" +
                 sequence("master-reference='m'", numbered("a", 4) + numbered("b", 6)));
    CHECK(layout.page_texts().back() == "b5|b6");
    CHECK(layout.masters() == Strings{"rest", "last"});
}

} // namespace
} // namespace quoin::test
