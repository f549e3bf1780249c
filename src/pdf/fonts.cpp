#include "pdf/fonts.h"

#include "fo/node.h"
#include "font/catalog.h"
#include "font/direction.h"
#include "pdf/widening.h"

namespace quoin::pdf {
namespace {

void add_meaning(GlyphUse& use, std::u16string_view meaning) {
    use.indices.emplace(meaning, use.meanings.size());
    use.meanings.push_back({std::u16string(meaning)});
}

GlyphUse first_use(const FaceUse& use, std::uint16_t glyph) {
    const font::Face& face = *use.face;
    GlyphUse result{.id = glyph, .cid = use.cids.of(glyph), .width = font::stated_width(face, glyph) + use.widening};
    // Were a no-break space to take the first place, every space between words would change the font twice.
    if (glyph != 0 && glyph == face.glyph(U' ')) {
        add_meaning(result, u" ");
    }
    return result;
}

/// The element at `index`, for which the vector grows if it must.
template <class T>
T& slot(std::vector<T>& vector, std::size_t index) {
    if (index >= vector.size()) {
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
    const auto& text = std::get<area::Text>(area.traits);
    const Position position = area.source != nullptr ? area.source->position : Position{};
    if (const std::optional<font::Glyph> space = parting_space(text)) {
        enter(use_of(space->face, 0, position), space->id, u" ");
    }
    spelling_.read(text);
    const auto meanings = spelling_.meanings();
    const std::vector<int> wider = widenings(area, *catalog_);
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        const font::Glyph& glyph = text.glyphs[i];
        const int widening = wider.empty() ? 0 : wider[i];
        if (!meanings[i].empty() && code(glyph, meanings[i], widening) == nullptr) {
            enter(use_of(glyph.face, widening, position), glyph.id, meanings[i]);
        }
    }
}

std::size_t Fonts::find_usual(const area::Text& text, const Code** codes) const {
    const std::span glyphs(text.glyphs);
    const std::u16string_view characters = text.characters;
    const font::FaceId face = glyphs[0].face;
    if (static_cast<std::size_t>(face) >= usual_.size()) {
        return 0;
    }
    const std::span usual(usual_[static_cast<std::size_t>(face)]);
    std::size_t i = 0;
    for (const std::size_t size = std::min(glyphs.size(), characters.size()); i < size; ++i) {
        const font::Glyph& glyph = glyphs[i];
        if (glyph.cluster != i || glyph.face != face || glyph.id >= usual.size() || glyph.offset_y != 0 ||
            usual[glyph.id].character != characters[i]) {
            break;
        }
        codes[i] = &usual[glyph.id].code;
    }
    const std::size_t next = i < glyphs.size() ? glyphs[i].cluster : characters.size();
    return i > 0 && next != i ? i - 1 : i;
}

const Code* Fonts::unusual_code(const font::Glyph& glyph, std::u16string_view meaning, int widening) const {
    const auto place = places_.find({glyph.face, widening});
    const FaceUse* face = place != places_.end() ? &faces_[place->second] : nullptr;
    if (face == nullptr || glyph.id >= face->places.size() || face->places[glyph.id] == 0) {
        return nullptr;
    }
    const GlyphUse& use = face->glyphs[face->places[glyph.id] - 1];
    const auto found = use.indices.find(meaning);
    return found != use.indices.end() && use.meanings[found->second].font ? &use.meanings[found->second].code : nullptr;
}

FaceUse& Fonts::use_of(font::FaceId id, int widening, Position position) {
    const auto [place, is_new] = places_.try_emplace({id, widening}, faces_.size());
    if (is_new) {
        const font::Face& face = catalog_->face(id);
        faces_.push_back(
            {.face = &face, .widening = widening, .position = position, .cids = font::Cids(face, widening)});
    }
    return faces_[place->second];
}

void Fonts::enter(FaceUse& face, std::uint16_t glyph, std::u16string_view meaning) {
    std::uint32_t& place = slot(face.places, glyph);
    if (place == 0) {
        face.glyphs.push_back(first_use(face, glyph));
        place = static_cast<std::uint32_t>(face.glyphs.size());
    }
    GlyphUse& use = face.glyphs[place - 1];
    if (!use.indices.contains(meaning)) {
        add_meaning(use, meaning);
    }
    const std::size_t index = use.indices.find(meaning)->second;
    std::optional<FontIndex>& font = slot(face.fonts, index);
    if (!font) {
        font = FontIndex{count_++};
    }
    use.meanings[index].font = font;
    use.meanings[index].code = {*font, use.cid, use.width, meaning == u" "};
    if (index == 0 && meaning.size() == 1 && face.widening == 0 && !is_private(meaning[0])) {
        slot(slot(usual_, static_cast<std::size_t>(face.face->id())), glyph) = {meaning[0], use.meanings[index].code};
    }
}

} // namespace quoin::pdf
