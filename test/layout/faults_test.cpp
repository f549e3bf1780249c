// The checks of random documents must find faults that are put there on purpose.
#include "layout/faults.h"

namespace quoin::test {
namespace {

bool says(const std::string& fault, const std::string& words) {
    return fault.find(words) != std::string::npos;
}

TEST_CASE("the check of text finds letters that are lost, repeated or out of order") {
    Layout layout = set("<block id='t0'>ab</block><block id='t1' break-before='page'>cd</block>");
    CHECK(fault_of_text({.runs = {"ab", "cd"}}, layout) == "");
    CHECK(says(fault_of_text({.runs = {"ab", "cde"}}, layout), "shows 2 letters for 3"));
    CHECK(says(fault_of_text({.runs = {"a", "cd"}}, layout), "shows 2 letters for 1"));
    std::swap(layout.pages[0], layout.pages[1]);
    CHECK(says(fault_of_text({.runs = {"ab", "cd"}}, layout), "t1 (line 1) on page 1 comes before"));
}

TEST_CASE("the check of text finds a note on a page before its call") {
    // The call's line fills the first page, so the note is on the second.
    Layout layout = set("<block line-height='120pt'><footnote><inline>1</inline><footnote-body>"
                        "<block id='t0' line-height='12pt'>ab</block></footnote-body></footnote></block>");
    REQUIRE(layout.page_texts() == Strings{"1", "ab"});
    CHECK(fault_of_text({.runs = {"ab"}}, layout) == "");
    std::swap(layout.pages[0], layout.pages[1]);
    CHECK(says(fault_of_text({.runs = {"ab"}}, layout), "comes before"));
}

TEST_CASE("a warning excuses only an oversized object that it names") {
    Layout layout = set("<block id='other'>A</block><block-container id='big' height='300pt' display-align='after'>"
                        "<block>B</block></block-container>");
    const RandomDocument document{.oversized = {"big"}};
    layout.warnings = {{layout.document->find("big")->position, "too high"}};
    CHECK(fault_of_room(document, layout) == "");
    CHECK(says(fault_of_room({}, layout), "off the sheet"));
    layout.warnings = {{layout.document->find("other")->position, "too high"}};
    CHECK(says(fault_of_room(document, layout), "off the sheet"));
}

TEST_CASE("the check of room finds turned text that overprints") {
    // The turned word runs down from the top left corner for 60pt. The other line is 40pt down.
    const auto fault = [](const std::string& indent) {
        return fault_of_room({}, set("<block-container absolute-position='absolute' reference-orientation='270' "
                                     "inline-progression-dimension='100pt' block-progression-dimension='12pt'>"
                                     "<block>AAAAAAAAAA</block></block-container>"
                                     "<block padding-before='40pt' start-indent='" +
                                     indent + "'>B</block>"));
    };
    CHECK(says(fault("3pt"), "overprints"));
    CHECK(fault("14pt") == "");
}

} // namespace
} // namespace quoin::test
