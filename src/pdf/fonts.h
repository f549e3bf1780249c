// The fonts of a document: which glyphs it uses, and for which characters.
//
// Content streams name a glyph by a CID that is known from the start, so a page is finished long before its fonts are.
// A ToUnicode mapping gives a CID only one meaning. So the nth meaning of each glyph belongs to the nth font of its
// face, and all those fonts share one embedded program. Most faces need only one.
#pragma once

#include "area/area.h"
#include "font/subset.h"
#include "pdf/content.h"
#include "pdf/spelling.h"

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quoin::pdf {

struct Meaning {
    std::u16string characters;
    std::optional<FontIndex> font; ///< none while the meaning only holds its place
};

struct GlyphUse {
    std::uint16_t id = 0;
    std::uint16_t cid = 0;
    std::int32_t width = 0;        ///< in thousandths of an em; whole, because some readers drop a fraction
    std::optional<char16_t> usual; ///< the first meaning if that is one unit, where it is quick to compare
    std::vector<Meaning> meanings;
    /// The indices of the meanings, of which the missing glyph can have thousands.
    std::map<std::u16string, std::size_t, std::less<>> indices;
};

struct FaceUse {
    const font::Face* face = nullptr;
    font::Cids cids;
    std::vector<GlyphUse> glyphs;
    std::vector<std::uint32_t> places;           ///< by glyph id: one more than its index in `glyphs`, or zero
    std::vector<std::optional<FontIndex>> fonts; ///< by the index of a meaning
};

class Fonts {
public:
    explicit Fonts(const font::Catalog& catalog) : catalog_(&catalog), spelling_(catalog) {}

    /// Records the text in and below `area`. The order of these calls decides all numbering.
    void enter(const area::Area& area);
    /// The code of an entered glyph. Any number of threads may ask between calls of `enter`.
    [[nodiscard]] Code code(const font::Glyph& glyph, std::u16string_view meaning) const {
        const FaceUse& face = faces_[places_[static_cast<std::size_t>(glyph.face)] - 1];
        const GlyphUse& use = face.glyphs[face.places[glyph.id] - 1];
        return {use.meanings[find(use, meaning)].font.value_or(FontIndex{}), use.cid, use.width};
    }

    /// If the text runs from right to left, a space that may be drawn before it. It is entered with the text.
    [[nodiscard]] std::optional<font::Glyph> parting_space(const area::Text& text) const;

    /// In the order of first use.
    [[nodiscard]] std::span<const FaceUse> faces() const { return faces_; }
    [[nodiscard]] std::size_t count() const { return count_; }

private:
    /// The index of that meaning, or one past the last.
    static std::size_t find(const GlyphUse& use, std::u16string_view meaning) {
        return meaning.size() == 1 && meaning.front() == use.usual ? 0 : search(use, meaning);
    }
    static std::size_t search(const GlyphUse& use, std::u16string_view meaning);
    FaceUse& use_of(font::FaceId id);
    void enter(const font::Glyph& glyph, std::u16string_view meaning);

    const font::Catalog* catalog_;
    Spelling spelling_;
    std::vector<FaceUse> faces_;
    std::vector<std::uint32_t> places_; ///< by FaceId, as in FaceUse
    std::uint32_t count_ = 0;
};

} // namespace quoin::pdf
