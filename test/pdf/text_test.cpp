// Embedded fonts draw the right glyphs in the right places, and their text can be copied.
#include "pdf/fixture.h"

#include <doctest/doctest.h>
#include <ft2build.h>
#include FT_FREETYPE_H

#include <array>

using namespace quoin;
using test::Fixture;

namespace {

constexpr int pixels_per_em = 80;
constexpr std::array families{"Liberation Serif", "Linux Libertine O", "Nimbus Roman", "Noto Serif CJK JP"};

/// How much of the ink differs between the picture and the glyph as FreeType draws it from the installed font.
double mismatch(const test::Picture& picture, const font::Face& face, std::uint16_t glyph, int x, int baseline) {
    FT_Library library = nullptr;
    FT_Face source = nullptr;
    REQUIRE(FT_Init_FreeType(&library) == 0);
    REQUIRE(FT_New_Face(library, face.location().path.c_str(), face.location().index, &source) == 0);
    REQUIRE(FT_Set_Pixel_Sizes(source, 0, pixels_per_em) == 0);
    REQUIRE(FT_Load_Glyph(source, glyph, FT_LOAD_RENDER | FT_LOAD_NO_HINTING) == 0);
    const FT_Bitmap& bitmap = source->glyph->bitmap;
    double ink = 0;
    double difference = 0;
    for (int row = 0; row < static_cast<int>(bitmap.rows); ++row) {
        for (int column = 0; column < static_cast<int>(bitmap.width); ++column) {
            const int expected = bitmap.buffer[(row * bitmap.pitch) + column];
            const unsigned color =
                picture.at(x + source->glyph->bitmap_left + column, baseline - source->glyph->bitmap_top + row);
            ink += expected;
            difference += std::abs(expected - static_cast<int>(255 - (color & 255U)));
        }
    }
    FT_Done_FreeType(library);
    return difference / ink;
}

/// The value of `attribute` on the last word that `pdftotext -bbox` lists.
double last_word(const std::string& boxes, const std::string& attribute) {
    return std::stod(boxes.substr(boxes.rfind(attribute + "=\"") + attribute.size() + 2));
}

} // namespace

// Wrong CIDs pass every check but this one.
TEST_CASE("each kind of font draws the glyphs of the installed face") {
    struct Sample {
        std::string family;
        std::u16string_view characters;
    };
    for (const Sample& sample : {Sample{"Liberation Sans", u"gÅ&\uE123"}, // with a composite glyph and .notdef
                                 Sample{"Linux Libertine O", u"gÅffi"}, Sample{"Nimbus Roman", u"gÅfi"},
                                 Sample{"Noto Serif CJK JP", u"g骨版の"},
                                 Sample{"Noto Serif CJK SC", u"g骨版の"}}) { // a later face of the collection
        CAPTURE(sample.family);
        Fixture fixture;
        area::Text text = fixture.shaped(sample.family, sample.characters, 1_pt * pixels_per_em);
        for (font::Glyph& glyph : text.glyphs) {
            glyph.advance = 90'000;
        }
        fixture.add(text);
        const test::Picture picture = fixture.pdf().picture();
        int x = 20;
        for (const font::Glyph& glyph : text.glyphs) {
            CHECK(mismatch(picture, fixture.face(sample.family), glyph.id, x, 100) < 0.2);
            x += 90;
        }
    }
}

TEST_CASE("text copies as it was written, from a small subset") {
    for (const std::string family : families) {
        CAPTURE(family);
        Fixture fixture;
        fixture.add(fixture.shaped(family, u"The office (staff) fled \\ naïvely"));
        CHECK(fixture.pdf().text() == "The office (staff) fled \\ naïvely");
        CHECK(fixture.write({&fixture.page, 1}).size() < 30'000);
    }
}

TEST_CASE_FIXTURE(Fixture, "a ligature copies as its letters") {
    const area::Text text = shaped("Linux Libertine O", u"office");
    REQUIRE(text.glyphs.size() == 4);
    add(text);
    CHECK(pdf().text() == "office");
}

TEST_CASE_FIXTURE(Fixture, "one glyph can stand for different characters") {
    area::Text text = shaped("Liberation Serif", u"AAAA");
    text.characters = u"A\u0391\u0410\U0001D400";
    add(text);
    CHECK(pdf().text() == "A\u0391\u0410\U0001D400");
}

TEST_CASE_FIXTURE(Fixture, "clusters of several glyphs copy in logical order") {
    SUBCASE("combining marks") {
        add(shaped("Liberation Serif", u"aq\u0323\u0301b"));
        CHECK(pdf().text() == "aq\u0323\u0301b");
    }
    SUBCASE("a vowel drawn before its consonant") {
        add(shaped("Noto Sans Devanagari", u"किताब"));
        CHECK(pdf().text() == "किताब");
    }
}

TEST_CASE_FIXTURE(Fixture, "characters that only steer breaking are not copied") {
    add(shaped("Liberation Serif", u"hy\u00ADphen\u200Bation"));
    CHECK(pdf().text() == "hyphenation");
}

TEST_CASE_FIXTURE(Fixture, "more glyphs than one section of a CMap holds") {
    std::u16string characters;
    std::string expected;
    for (unsigned unit = 0x4E00; unit < 0x4E00 + 250; ++unit) {
        characters += static_cast<char16_t>(unit);
        expected += {'\xE4', static_cast<char>(0x80 | ((unit >> 6) & 63)), static_cast<char>(0x80 | (unit & 63))};
    }
    page.size.width = 3100_pt;
    add(shaped("Noto Serif CJK JP", characters));
    CHECK(pdf().text() == expected);
}

TEST_CASE_FIXTURE(Fixture, "rounding does not add up along a line") {
    area::Text text = shaped("Liberation Serif", std::u16string(60, u'e') + u" x", 11_pt);
    SUBCASE("plain") {}
    SUBCASE("expanded") {
        text.expansion = 1.03;
    }
    Length x = 20_pt;
    for (font::Glyph& glyph : std::span(text.glyphs).first(61)) {
        glyph.advance = glyph.cluster < 60 ? 5'123 : 9'000;
        x += Length::from_raw(glyph.advance);
    }
    add(text);
    const std::string boxes = pdf().run("pdftotext -bbox", "-");
    CHECK(std::abs(last_word(boxes, "xMin") - x.points()) < 0.02);
    // The x of Times is half an em wide.
    CHECK(std::abs(last_word(boxes, "xMax") - x.points() - (5.5 * text.expansion)) < 0.02);
}

TEST_CASE_FIXTURE(Fixture, "characters that the face lacks are copied all the same") {
    add(shaped("Liberation Serif", u"日本語本日"));
    CHECK(pdf().text() == "日本語本日");
}
