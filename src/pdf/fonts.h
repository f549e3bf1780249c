// The fonts of a document: which glyphs it uses, and for which characters.
//
// Content streams name a glyph by a CID that is known from the start, so a page is finished long before its fonts are.
// A ToUnicode mapping gives a CID only one meaning. So the nth meaning of each glyph belongs to the nth font of its
// face, and all those fonts share one embedded program. Most faces need only one.
#pragma once

#include "area/area.h"
#include "base/diagnostics.h"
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
    Code code;
};

struct GlyphUse {
    std::uint16_t id = 0;
    std::uint16_t cid = 0;
    std::int32_t width = 0; ///< in thousandths of an em
    std::vector<Meaning> meanings;
    /// The indices of the meanings, of which the missing glyph can have thousands.
    std::map<std::u16string, std::size_t, std::less<>> indices;
};

struct FaceUse {
    const font::Face* face = nullptr;
    int widening = 0;  ///< see widening.h
    Position position; ///< of its first use
    font::Cids cids;
    std::vector<GlyphUse> glyphs;
    std::vector<std::uint32_t> places;           ///< by glyph id: one more than its index in `glyphs`, or zero
    std::vector<std::optional<FontIndex>> fonts; ///< by the index of a meaning
};

class Fonts {
public:
    explicit Fonts(const font::Catalog& catalog) : catalog_(&catalog), spelling_(catalog) {}

    /// Records the glyphs of a text area. The order of these calls decides all numbering.
    void enter(const area::Area& area);
    /// Null if the glyph was not entered with that meaning. Any number of threads may ask between calls of `enter`.
    [[nodiscard]] const Code* code(const font::Glyph& glyph, std::u16string_view meaning, int widening) const {
        const auto id = static_cast<std::size_t>(glyph.face);
        if (widening == 0 && id < usual_.size() && glyph.id < usual_[id].size() && meaning.size() == 1 &&
            usual_[id][glyph.id].character == meaning[0]) [[likely]] {
            return &usual_[id][glyph.id].code;
        }
        return unusual_code(glyph, meaning, widening);
    }
    /// Sets the codes of the text's first glyphs, as long as each stands on the baseline for the next character, in its
    /// first meaning. Returns how many they are: in most texts, all.
    std::size_t find_usual(const area::Text& text, const Code** codes) const;
    /// If the text runs from right to left, a space that may be drawn before it. It is entered with the text.
    [[nodiscard]] std::optional<font::Glyph> parting_space(const area::Text& text) const;

    /// In the order of first use.
    [[nodiscard]] std::span<const FaceUse> faces() const { return faces_; }
    [[nodiscard]] std::size_t count() const { return count_; }

private:
    /// A glyph's first meaning, if that is one unit.
    struct Usual {
        char32_t character = ~char32_t{0};
        Code code;
    };

    [[nodiscard]] const Code* unusual_code(const font::Glyph& glyph, std::u16string_view meaning, int widening) const;
    FaceUse& use_of(font::FaceId id, int widening, Position position);
    void enter(FaceUse& face, std::uint16_t glyph, std::u16string_view meaning);

    const font::Catalog* catalog_;
    Spelling spelling_;
    std::vector<FaceUse> faces_;
    std::map<std::pair<font::FaceId, int>, std::size_t> places_; ///< in `faces_`, by face and widening
    std::vector<std::vector<Usual>> usual_;                      ///< by FaceId and glyph id
    std::uint32_t count_ = 0;
};

} // namespace quoin::pdf
