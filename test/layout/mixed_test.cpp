// What must hold when all features meet. QUOIN_SEEDS="FIRST COUNT" tries other documents than the usual ones.
#include "layout/random_document.h"
#include "layout/support.h"

#include <cstdlib>
#include <map>
#include <sstream>
#include <utility>

namespace quoin::test {
namespace {

using area::Kind;

struct Found {
    std::string letters;
    std::size_t first_page = 0;
};

/// Every character appears once and in order, and nothing comes before what calls it.
std::string fault_of_text(const RandomDocument& document, const Layout& layout) {
    std::map<std::size_t, Found> found;
    std::size_t latest = 0;
    for (const Placed& text : layout.all(Kind::text)) {
        const std::string id(text.area->source->string(fo::Property::id));
        if (id.empty()) {
            continue;
        }
        const std::size_t run = std::stoul(id.substr(1));
        Found& entry = found.try_emplace(run, Found{.first_page = text.page}).first->second;
        std::ranges::copy_if(text.text, std::back_inserter(entry.letters), [](char c) { return c >= 'a' && c <= 'z'; });
        if (document.runs[run].in_body && std::exchange(latest, run) > run) {
            return id + " is out of order";
        }
    }
    for (std::size_t run = 0; run < document.runs.size(); ++run) {
        const int caller = document.runs[run].called_by;
        if (found[run].letters != document.runs[run].letters) {
            return 't' + std::to_string(run) + " reads " + found[run].letters;
        }
        if (caller >= 0 && found[run].first_page < found[static_cast<std::size_t>(caller)].first_page) {
            return 't' + std::to_string(run) + " comes before its call";
        }
    }
    return {};
}

/// Unless a warning says otherwise, text stays on its page and clear of other text.
std::string fault_of_room(const Layout& layout) {
    if (layout.warns("too high") || layout.warns("too wide")) {
        return {};
    }
    constexpr double play = 0.5;
    std::vector<Placed> texts = layout.all(Kind::text);
    std::erase_if(texts, [](const Placed& text) { return text.text.find_first_not_of(' ') == std::string::npos; });
    for (auto a = texts.begin(); a != texts.end(); ++a) {
        const std::string name = "on page " + std::to_string(a->page + 1) + ", " + a->text;
        const Size sheet = layout.pages[a->page].size;
        if (std::min(a->x, a->y) < -play || a->x + a->width > sheet.width.points() + play ||
            a->y + a->height > sheet.height.points() + play) {
            return name + " is off the sheet";
        }
        for (auto b = a + 1; b != texts.end() && b->page == a->page; ++b) {
            if (std::min(a->x + a->width, b->x + b->width) - std::max(a->x, b->x) > play &&
                std::min(a->y + a->height, b->y + b->height) - std::max(a->y, b->y) > 2) {
                return name + " overprints " + b->text;
            }
        }
    }
    return {};
}

void check_document(unsigned seed, int size, Mix mix = Mix::even) {
    CAPTURE(seed);
    const RandomDocument document = random_document(seed, size, mix);
    Setup setup;
    if (mix == Mix::uneven) {
        setup.microtype = seed % 2 == 0;
        setup.settings.pages = seed % 7 < 2 ? static_cast<PagePolicy>(seed % 7) : PagePolicy::joint;
    }
    const Layout layout = set_root(document.content, setup);
    CHECK_FALSE((layout.warns("ignored") || layout.warns("not supported")));
    const std::string fault = fault_of_text(document, layout) + fault_of_room(layout);
    CHECK_MESSAGE(fault.empty(), fault, " in ", document.content);
}

TEST_CASE("documents that mix all features keep their text, in order and apart") {
    unsigned first = 1;
    unsigned count = 60;
    if (const char* seeds = std::getenv("QUOIN_SEEDS")) {
        std::istringstream(seeds) >> first >> count;
    }
    for (unsigned seed = first; seed < first + count; ++seed) {
        check_document(seed, 8);
        check_document(seed, 8, Mix::uneven);
    }
}

TEST_CASE("text, tables and their headers keep clear of side floats") {
    for (const unsigned seed : {63, 118, 240, 268, 736, 799, 1142}) {
        check_document(seed, 8);
    }
    for (const unsigned seed : {1848, 2248, 3757, 6587}) {
        check_document(seed, 8, Mix::uneven);
    }
}

TEST_CASE("documents whose pages are settled long before their end keep their text too") {
    for (const unsigned seed : {2, 5}) {
        check_document(seed, 400);
    }
}

} // namespace
} // namespace quoin::test
