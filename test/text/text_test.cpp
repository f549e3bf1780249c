#include "text/font.h"
#include "text/segments.h"
#include "text/unicode.h"

#include <doctest/doctest.h>
#include <random>
#include <unicode/ubrk.h>

namespace quoin::text {
namespace {

using Offsets = std::vector<std::uint32_t>;

std::string hyphenated(std::string_view run, std::string_view language) {
    static Dictionaries dictionaries;
    std::u16string text = to_utf16(run);
    const Offsets points = hyphenation_points(text, {dictionaries.find(language, {})});
    for (auto point = points.rbegin(); point != points.rend(); ++point) {
        text.insert(*point, 1, u'-');
    }
    return to_utf8(text);
}

TEST_CASE("the highest digit between two letters decides, and odd ones allow a break") {
    // The example of The TeXbook, appendix H.
    const Patterns patterns("UTF-8\nhy3ph\nhe2n\nhena4\nhen5at\n1na\nn2at\n1tio\n2io\no2n\n");
    Offsets offsets;
    patterns.divide(u"hyphenation", 2, 2, offsets);
    CHECK(offsets == Offsets{2, 6});
}

TEST_CASE("case, punctuation, legacy encodings and decomposed accents do not disturb hyphenation") {
    CHECK(hyphenated("(HYPHENATION).", "en") == "(HY-PHEN-ATION).");
    CHECK(hyphenated("Überprüfung", "deu") == "Über-prü-fung");
    CHECK(hyphenated("Pru\u0308fungen", "de") == "Pru\u0308-fun-gen");
    CHECK(hyphenated("l'ordinateur", "fr-FR") == "l'or-di-na-teur");
    CHECK(hyphenated("configuration.example", "en") == "configuration.example");
}

TEST_CASE("lines may end after spaces and hyphens, and between ideographs but not before their stops") {
    CHECK(line_breaks(u"a well-set line", "en") == Offsets{2, 7, 11, 15});
    CHECK(line_breaks(u"日本。語", "ja") == Offsets{1, 3, 4});
}

TEST_CASE("the short cut for plain words finds the breaks that ICU finds in the whole text") {
    const std::u16string alphabet =
        u"aaaabZéß     ,.;:'_-/()[\"$%+19!?×«»’“—…\u00A0\u00AD\u0301\u200B\u200D\u2060\nאก日。";
    UErrorCode status = U_ZERO_ERROR;
    UBreakIterator* oracle = ubrk_open(UBRK_LINE, "root", nullptr, 0, &status);
    std::mt19937 random(1);
    for (int round = 0; round < 100'000; ++round) {
        std::u16string text(random() % 24, u' ');
        for (char16_t& c : text) {
            c = alphabet[random() % (random() % 3 == 0 ? alphabet.size() : 16)];
        }
        Offsets expected;
        ubrk_setText(oracle, text.data(), static_cast<std::int32_t>(text.size()), &status);
        for (std::int32_t offset = ubrk_next(oracle); offset != UBRK_DONE; offset = ubrk_next(oracle)) {
            expected.push_back(static_cast<std::uint32_t>(offset));
        }
        if (line_breaks(text, "en") != expected) {
            FAIL("in ", to_utf8(text));
        }
    }
    ubrk_close(oracle);
    CHECK(U_SUCCESS(status));
}

TEST_CASE("the base-14 names have the widths and heights of Adobe's metrics") {
    font::Catalog catalog;
    Fonts fonts(catalog);
    const auto width = [&](const char* family, std::u16string_view text, int weight = 400) {
        return fonts.get({.families = {family}, .look = {weight}, .size = 1000_pt}).word(text).width.points();
    };
    CHECK(width("Times", u"a") == 444);
    CHECK(width("serif", u"a", 700) == 500);
    CHECK(width("Times-Bold", u"a") == 500);
    CHECK(width("Helvetica", u"a") == 556);
    CHECK(width("Courier", u"i") == 600);
    CHECK(width("Symbol", u"\u03B1") == 631);
    CHECK(width("ZapfDingbats", u"\u2701") == 974);
    CHECK(width("Times", u"AV") < 2 * 722);
    CHECK(fonts.get({.families = {"sans-serif"}}).primary().metrics.ascent == 0.718);
}

TEST_CASE("weight, slant and width choose the member of a family") {
    font::Catalog catalog;
    const auto name = [&](const char* family, font::Look look) {
        return catalog.find(family, look).value_or(font::Match{}).face->postscript_name();
    };
    CHECK(name("Liberation Sans", {}) == "LiberationSans");
    CHECK(name("liberation sans", {600, font::Slant::oblique}) == "LiberationSans-BoldItalic");
    CHECK(name("Linux Libertine O", {400, font::Slant::italic}) == "LinLibertineOI");
    CHECK(name("Linux Libertine O", {700}) == "LinLibertineOB");
    CHECK_FALSE(catalog.find("No Such Family", {}));
}

} // namespace
} // namespace quoin::text
