#include "pdf/fonts.h"

#include "font/catalog.h"

#include "font/direction.h"
#include <cmath>

namespace quoin::pdf {
namespace {

void add_meaning(GlyphUse& use, std::u16string_view meaning) {
    if (use.meanings.empty() && meaning.size() == 1) {
        use.usual = meaning.front();
    }
    use.indices.emplace(meaning, use.meanings.size());
    use.meanings.push_back({std::u16string(meaning)});
}

GlyphUse first_use(const FaceUse& use, std::uint16_t glyph) {
    const font::Face& face = *use.face;
    GlyphUse result{.id = glyph,
                    .cid = use.cids.of(glyph),
                    .width =
                        static_cast<std::int32_t>(std::lround(face.advance(glyph) * 1000.0 / face.units_per_em()))};
    // Were a no-break space to take the first place, every space between words would change the font twice.
    if (glyph != 0 && glyph == face.glyph(U' ')) {
        add_meaning(result, u" ");
    }
    return result;
}

/// The element at `index`, for which the vector grows if it must.
template <class T>
T& slot(std::vector<T>& vector, std::size_t index) {
    if (index >= vector.size()) [[unlikely]] {
        vector.resize(index + 1);
    }
    return vector[index];
}

} // namespace

std::optional<font::Glyph> Fonts::parting_space(const area::Text& text) const {
    if (text.glyphs.empty() || (text.glyphs.front().cluster <= text.glyphs.back().cluster &&
                                (text.characters.empty() || !font::is_hebrew_or_arabic(text.characters[0])))) {
        return std::nullopt;
    }
    const std::uint16_t space = catalog_->face(text.glyphs[0].face).glyph(U' ');
    return space != 0 ? std::optional(font::Glyph{text.glyphs[0].face, space}) : std::nullopt;
}

void Fonts::enter(const area::Area& area) {
    // The painter skips text without a size too.
    if (const auto* text = std::get_if<area::Text>(&area.traits); text != nullptr && text->font_size > Length()) {
        if (const std::optional<font::Glyph> space = parting_space(*text)) {
            enter(*space, u" ");
        }
        spelling_.read(*text);
        const auto meanings = spelling_.meanings();
        for (std::size_t i = 0; i < meanings.size(); ++i) {
            if (!meanings[i].empty()) {
                enter(text->glyphs[i], meanings[i]);
            }
        }
    }
    for (const area::Area& child : area.children) {
        enter(child);
    }
}

std::size_t Fonts::search(const GlyphUse& use, std::u16string_view meaning) {
    const auto found = use.indices.find(meaning);
    return found != use.indices.end() ? found->second : use.meanings.size();
}

FaceUse& Fonts::use_of(font::FaceId id) {
    std::uint32_t& place = slot(places_, static_cast<std::size_t>(id));
    if (place == 0) [[unlikely]] {
        const font::Face& face = catalog_->face(id);
        faces_.push_back({.face = &face, .cids = font::Cids(face)});
        place = static_cast<std::uint32_t>(faces_.size());
    }
    return faces_[place - 1];
}

void Fonts::enter(const font::Glyph& glyph, std::u16string_view meaning) {
    FaceUse& face = use_of(glyph.face);
    std::uint32_t& place = slot(face.places, glyph.id);
    if (place == 0) [[unlikely]] {
        face.glyphs.push_back(first_use(face, glyph.id));
        place = static_cast<std::uint32_t>(face.glyphs.size());
    }
    GlyphUse& use = face.glyphs[place - 1];
    const std::size_t index = find(use, meaning);
    if (index == use.meanings.size()) [[unlikely]] {
        add_meaning(use, meaning);
    }
    if (Meaning& entry = use.meanings[index]; !entry.font) [[unlikely]] {
        std::optional<FontIndex>& font = slot(face.fonts, index);
        if (!font) {
            font = FontIndex{count_++};
        }
        entry.font = font;
    }
}

} // namespace quoin::pdf
