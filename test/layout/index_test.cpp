// The index (XSL 6.10).
#include "layout/support.h"

namespace quoin::test {

namespace {

/// The entry for pages that carry these attributes.
std::string entry(const Strings& pages, const std::string& references, const std::string& attributes = {}) {
    std::string flow;
    for (const std::string& page : pages) {
        flow += "<block break-after='page' " + page + ">t</block>";
    }
    return set(flow + "<block><index-page-citation-list " + attributes + ">" + references +
               "</index-page-citation-list></block>")
        .lines()
        .back();
}

constexpr const char* key = "index-key='k'";
constexpr const char* reference = "<index-key-reference ref-index-key='k'/>";

} // namespace

TEST_CASE("three pages in a row become a range, and two do not") {
    CHECK(entry({key, key, key, "", key, key}, reference) == "1–3, 5, 6");
    CHECK(entry({key, key, key}, reference, "merge-sequential-page-numbers='leave-separate'") == "1, 2, 3");
}

TEST_CASE("pages of unlike classes form no range") {
    CHECK(entry({key, "index-key='k' index-class='plate'", key}, reference) == "1, 2, 3");
}

TEST_CASE("a page that two references cite stands once, as the first has it") {
    const std::string starred = "<index-key-reference ref-index-key='k'>"
                                "<index-page-number-suffix>*</index-page-number-suffix></index-key-reference>";
    CHECK(entry({key}, starred + reference) == "1*");
    CHECK(entry({key}, starred + reference, "merge-pages-across-index-key-references='leave-separate'") == "1*, 1");
}

TEST_CASE("an explicit range covers the pages between its ends") {
    const Layout layout = set("<block><index-range-begin id='r' index-key='k'/>a</block>" + blocks("b", 25) +
                              "<block>c<index-range-end ref-id='r'/></block><block><index-page-citation-list>" +
                              reference + "</index-page-citation-list></block>");
    CHECK(layout.lines().back() == "1–3");
}

} // namespace quoin::test
