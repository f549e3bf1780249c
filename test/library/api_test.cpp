// The public interface, through the shared library.
#include "quoin/breaker.h"
#include "quoin/quoin.h"

#include <doctest/doctest.h>
#include <sstream>
#include <thread>

namespace quoin {
namespace {

std::string document(const std::string& content, int sequences = 1) {
    std::string text = "<root xmlns='http://www.w3.org/1999/XSL/Format'><layout-master-set>"
                       "<simple-page-master master-name='m'><region-body/></simple-page-master></layout-master-set>";
    for (int i = 0; i < sequences; ++i) {
        text += "<page-sequence master-reference='m'><flow flow-name='xsl-region-body'><block>" + content +
                "</block></flow></page-sequence>";
    }
    return text + "</root>";
}

std::string pdf_of(const std::string& text, const Options& options = {}) {
    std::ostringstream pdf;
    return format({text, "in.fo"}, pdf, options) ? pdf.str() : "";
}

std::vector<breaker::Item> words(std::initializer_list<double> widths) {
    std::vector<breaker::Item> items;
    for (const double width : widths) {
        items.insert(items.end(), {breaker::Box{width}, breaker::Glue{10, 10, 0}});
    }
    items.pop_back();
    return items;
}

} // namespace

TEST_CASE("a resolver supplies what a document refers to") {
    const std::string text = document("<external-graphic src='store:logo'/>");
    Options options{.strict = true};
    CHECK(pdf_of(text, options).empty());
    options.resolver = [](std::string_view uri) {
        return uri == "store:logo"
                   ? std::optional<std::string>("<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>")
                   : std::nullopt;
    };
    CHECK(pdf_of(text, options).starts_with("%PDF"));
}

TEST_CASE("a run can be cancelled while it works") {
    std::stop_source stop;
    std::string last;
    int reports = 0;
    Options options{.on_diagnostic = [&](const Diagnostic& said) { last = said.message; }, .stop = stop.get_token()};
    options.on_progress = [&](double) {
        ++reports;
        stop.request_stop();
    };
    CHECK(pdf_of(document("a", 50), options).empty());
    CHECK(reports == 1);
    CHECK(last == "the run was cancelled");
}

TEST_CASE("threads that share fonts get what each would get alone") {
    const std::vector<std::string> families{"serif", "monospace", "DejaVu Sans", "sans-serif"};
    const auto text = [&](std::size_t i) {
        return document("<inline font-family='" + families[i] + "'>office</inline> b", 20);
    };
    const Options options{.fonts = std::make_shared<Fonts>()};
    std::vector<std::string> results(families.size());
    std::vector<std::jthread> threads;
    threads.reserve(families.size());
    for (std::size_t i = 0; i < families.size(); ++i) {
        threads.emplace_back([&, i] { results[i] = pdf_of(text(i), options); });
    }
    threads.clear();
    for (std::size_t i = 0; i < families.size(); ++i) {
        CHECK((!results[i].empty() && results[i] == pdf_of(text(i))));
    }
}

TEST_CASE("a file that cannot be read is an error like any other") {
    std::ostringstream pdf;
    Diagnostic last;
    CHECK_FALSE(format_file("absent.fo", pdf, {.on_diagnostic = [&](const Diagnostic& said) { last = said; }}));
    CHECK(last.severity == Diagnostic::Severity::error);
    CHECK(last.file == "absent.fo");
}

TEST_CASE("a run tells what its search has proved") {
    SearchResult found;
    CHECK_FALSE(pdf_of(document("a", 3), {.on_search = [&](const SearchResult& result) { found = result; }}).empty());
    CHECK(found.sequences == 3);
    CHECK(found.proved == 3);
    CHECK(found.cost == 0);
    CHECK(found.doubts.empty());
    pdf_of(document("a", 3),
           {.pages = PagePolicy::eager, .on_search = [&](const SearchResult& result) { found = result; }});
    CHECK(found.proved == 0);
    CHECK(found.doubts.at(2).first_page == 3);
}

TEST_CASE("total fit loosens one line to spare the next") {
    // First fit leaves 0 and 30pt in its first two lines. Moving the 5pt word down leaves 15pt in each.
    const std::vector<double> width{100};
    const auto greedy = breaker::break_lines(words({35, 40, 5, 40, 20, 90}), width, LinePolicy::first_fit);
    const auto best = breaker::break_lines(words({35, 40, 5, 40, 20, 90}), width);
    REQUIRE(greedy.size() == 3);
    REQUIRE(best.size() == 3);
    CHECK(greedy[0].end == 5);
    CHECK(greedy[1].ratio == 3);
    CHECK(best[0].end == 3);
    CHECK(best[0].ratio == 1.5);
    CHECK(best[1].ratio == 0.75);
    CHECK(best[2].end == 11);
}

} // namespace quoin
