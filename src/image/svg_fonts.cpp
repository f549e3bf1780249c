#include "image/svg_fonts.h"

#include "font/export.h"
#include "font/standard.h"

namespace quoin::image {
namespace {

/// Whether it names no particular font: it is a keyword of CSS, or an alias of fontconfig.
bool is_generic_family(const std::string& family) {
    static const std::set<std::string> keys{"inherit",   "initial", "unset", "serif",   "sansserif",
                                            "monospace", "sans",    "mono",  "cursive", "fantasy",
                                            "systemui",  "emoji",   "math"};
    return keys.contains(font::family_key(family));
}

/// Why the text is not set in the first of these families that exists. Empty if it is.
std::string fault_of(const std::vector<std::string>& families, font::Catalog& catalog) {
    for (const std::string& family : families) {
        if (is_generic_family(family)) {
            return {};
        }
        if (const std::optional<font::Match> match = catalog.find(family, {})) {
            const std::string& path = match->face->location().path;
            const bool is_packed = path.ends_with(".woff") || path.ends_with(".woff2"); // which Pango skips
            return is_packed
                       ? "the font \"" + family + "\" is WOFF, so another is used; convert it to TrueType or OpenType"
                       : "";
        }
    }
    return families.empty()
               ? ""
               : "the font \"" + families[0] + "\" is not installed, so another is used; --font-dir adds fonts";
}

char32_t code_point_of(std::string_view character) {
    char32_t code = static_cast<unsigned char>(character[0]) & (0xFFU >> (character.size() > 1 ? character.size() : 0));
    for (const char byte : character.substr(1)) {
        code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    return code;
}

/// Spaces, joiners, marks of direction and variation selectors need no glyph.
bool needs_glyph(char32_t c) {
    return c > 0xAD && (c < 0x2000 || c > 0x200F) && (c < 0x2028 || c > 0x202F) && (c < 0x205F || c > 0x206F) &&
           (c < 0xFE00 || c > 0xFE0F) && c != 0xFEFF && (c < 0xE0000 || c > 0xE0FFF);
}

} // namespace

void* SvgFonts::configuration() {
    std::call_once(once_, [&] {
        if (catalog_ != nullptr && setup_ != nullptr) {
            configuration_ = font::export_to_fontconfig(*catalog_, *setup_);
        }
    });
    return configuration_.get();
}

void SvgFonts::check(const Lettering& lettering, Losses& losses) const {
    if (catalog_ == nullptr || lettering.characters.empty()) {
        return;
    }
    for (const std::vector<std::string>& families : lettering.family_lists) {
        if (const std::string fault = fault_of(families, *catalog_); !fault.empty()) {
            losses.insert(fault);
        }
    }
    // One face has most characters, which spares a search for each.
    const font::Face* last = nullptr;
    for (const std::string& character : lettering.characters) {
        const char32_t code = code_point_of(character);
        if (!needs_glyph(code) || (last != nullptr && last->glyph(code) != 0)) {
            continue;
        }
        last = catalog_->fallback({&code, 1}, "serif", {}, "");
        if (last == nullptr) {
            losses.insert("no font has the character \"" + character + "\"; --font-dir adds fonts");
            return;
        }
    }
}

} // namespace quoin::image
