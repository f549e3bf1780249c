#include "font/program.h"

#include <freetype/freetype.h>
#include <freetype/ftadvanc.h>
#include <freetype/ftcid.h>
#include <freetype/tttables.h>

#include <array>
#include <span>

namespace quoin::font {

struct Program::State {
    std::string bytes;
    FT_Library library = nullptr;
    FT_Face face = nullptr;
    std::vector<unsigned> cids;

    [[nodiscard]] std::span<FT_CharMap> charmaps() const {
        return face != nullptr ? std::span(face->charmaps, static_cast<std::size_t>(face->num_charmaps))
                               : std::span<FT_CharMap>();
    }
};

Program::Program(std::string bytes) : state_(std::make_unique<State>()) {
    State& state = *state_;
    state.bytes = std::move(bytes);
    if (FT_Init_FreeType(&state.library) != 0 ||
        FT_New_Memory_Face(state.library, reinterpret_cast<const FT_Byte*>(state.bytes.data()),
                           static_cast<FT_Long>(state.bytes.size()), 0, &state.face) != 0) {
        state.face = nullptr;
        return;
    }
    FT_UInt cid = 0;
    for (FT_UInt glyph = 0; FT_Get_CID_From_Glyph_Index(state.face, glyph, &cid) == 0 && glyph < 0x10000; ++glyph) {
        state.cids.push_back(cid);
    }
}

Program::~Program() {
    FT_Done_FreeType(state_->library); // and with it the face
}

unsigned Program::glyph_count() const {
    if (!state_->cids.empty()) { // here FreeType would count up to the highest CID
        return static_cast<unsigned>(state_->cids.size());
    }
    return state_->face != nullptr ? static_cast<unsigned>(state_->face->num_glyphs) : 0;
}

std::optional<double> Program::advance(unsigned glyph) const {
    FT_Face face = state_->face;
    if (glyph >= glyph_count() || face->units_per_EM == 0) {
        return {};
    }
    // In bare CID-keyed CFF, FreeType loads a glyph by its CID.
    const unsigned index = FT_IS_CID_KEYED(face) && !state_->cids.empty() ? state_->cids[glyph] : glyph;
    FT_Fixed units = 0;
    if (FT_IS_SFNT(face)) {
        if (FT_Get_Advance(face, index, FT_LOAD_NO_SCALE, &units) != 0) {
            return {};
        }
    } else if (FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) == 0) {
        units = face->glyph->metrics.horiAdvance;
    } else {
        return {};
    }
    return static_cast<double>(units) * 1000 / face->units_per_EM;
}

std::vector<unsigned> Program::cids() const {
    return state_->cids;
}

std::string Program::name_of(unsigned glyph) const {
    std::array<char, 128> name{};
    FT_Get_Glyph_Name(state_->face, glyph, name.data(), name.size());
    return name.data();
}

unsigned Program::glyph_named(const std::string& name) const {
    return FT_Get_Name_Index(state_->face, name.c_str());
}

unsigned Program::glyph_for(char32_t character) const {
    return FT_Select_Charmap(state_->face, FT_ENCODING_UNICODE) == 0 ? FT_Get_Char_Index(state_->face, character) : 0;
}

char32_t Program::character_of(unsigned glyph) const {
    if (FT_Select_Charmap(state_->face, FT_ENCODING_UNICODE) != 0) {
        return 0;
    }
    FT_UInt found = 0;
    FT_ULong character = FT_Get_First_Char(state_->face, &found);
    while (found != 0 && found != glyph) {
        character = FT_Get_Next_Char(state_->face, character, &found);
    }
    return found != 0 ? static_cast<char32_t>(character) : 0;
}

unsigned Program::glyph_at(unsigned code) const {
    constexpr int adobe = 7; // the platform under which FreeType offers a built-in encoding
    for (FT_CharMap map : state_->charmaps()) {
        if (map->platform_id == adobe) {
            return glyph_in_cmap(adobe, map->encoding_id, code);
        }
    }
    return 0;
}

unsigned Program::cmap_count() const {
    unsigned count = 0;
    for (FT_CharMap map : state_->charmaps()) {
        count += FT_Get_CMap_Format(map) >= 0 ? 1 : 0; // FreeType makes up others from glyph names
    }
    return count;
}

bool Program::has_cmap(int platform, int encoding) const {
    for (FT_CharMap map : state_->charmaps()) {
        if (map->platform_id == platform && map->encoding_id == encoding && FT_Get_CMap_Format(map) >= 0) {
            return true;
        }
    }
    return false;
}

unsigned Program::glyph_in_cmap(int platform, int encoding, unsigned code) const {
    for (FT_CharMap map : state_->charmaps()) {
        if (map->platform_id == platform && map->encoding_id == encoding && FT_Set_Charmap(state_->face, map) == 0) {
            return FT_Get_Char_Index(state_->face, code);
        }
    }
    return 0;
}

} // namespace quoin::font
