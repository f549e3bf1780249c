// A flow that passes from one width to another resumes exactly where it stopped.
#include "layout/support.h"

namespace quoin::test {
namespace {

Layout set_on(const std::string& first, const std::string& rest, const std::string& flow) {
    return set_root("<layout-master-set>" + first + rest +
                    "<page-sequence-master master-name='m'><single-page-master-reference master-reference='first'/>"
                    "<repeatable-page-master-reference master-reference='rest'/></page-sequence-master>"
                    "</layout-master-set>" +
                    sequence("master-reference='m'", flow));
}

std::string item(const std::string& label, const std::string& body) {
    return "<list-block provisional-distance-between-starts='120pt' widows='1' orphans='1'><list-item>"
           "<list-item-label end-indent='label-end()'>" +
           label +
           "</list-item-label>"
           "<list-item-body start-indent='body-start()'>" +
           body + "</list-item-body></list-item></list-block>";
}

TEST_CASE("a list body may stand beside its label on one page and under it on another") {
    const std::string flow = item(blocks("l", 3), numbered("b", 4));
    const Layout narrowing = set_on(master("first", 240, 24), master("rest", 120, 120), flow);
    CHECK(narrowing.page_texts() == Strings{"l1|l2|b1|b2", "l3|b3|b4"});
    CHECK(narrowing.text("b3").baseline == near(12 + 8.36));
    CHECK(set_on(master("first", 120, 48), master("rest", 240, 120), flow).page_texts() ==
          Strings{"l1|l2|l3|b1", "b2|b3|b4"});
    const Layout waiting = set_on(master("first", 120, 24), master("rest", 240, 120), flow);
    CHECK(waiting.page_texts() == Strings{"l1|l2", "l3|b1|b2|b3|b4"});
    CHECK(waiting.text("b1").baseline == near(8.36));
}

TEST_CASE("the rest of a short label keeps clear of a body that goes under it on a narrower page") {
    const Layout layout =
        set_on(master("first", 240, 24), master("rest", 120, 120), item(numbered("l", 3), numbered("b", 4)));
    CHECK(layout.page_texts() == Strings{"l1|l2|b1|b2", "l3|b3|b4"});
    CHECK(layout.text("b3").baseline == near(12 + 8.36));
}

TEST_CASE("an index in the sequence of its keys reads the same at both widths") {
    std::string words;
    for (int i = 10; i < 30; ++i) {
        words += " w" + std::to_string(i);
    }
    const Layout layout = set_on(
        master("first", 120, 36), master("rest", 240, 120),
        "<block index-key='k'>key</block><block><index-page-citation-list><index-key-reference ref-index-key='k'/>"
        "</index-page-citation-list>" +
            words + "</block>");
    std::string text;
    for (const std::string& line : layout.lines()) {
        text += ' ' + line;
    }
    CHECK(text == " key 1" + words);
}

TEST_CASE("percentages that come to nothing on one page leave the flow its parts") {
    const std::string flow = "<block>a</block><block padding-after='1%'/>"
                             "<block-container block-progression-dimension.minimum='1%'>" +
                             blocks("b", 2) + "</block-container>";
    for (const std::string& first : {master("first", 120, 12, "<region-body margin-left='120pt'/>"),
                                     master("first", 120, 12, "<region-body margin-top='12pt'/>")}) {
        std::string text;
        for (const std::string& line : set_on(first, master("rest", 120, 120), flow).lines()) {
            text += line;
        }
        CHECK(text == "ab1b2");
    }
}

} // namespace
} // namespace quoin::test
