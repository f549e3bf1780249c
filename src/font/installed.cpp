#include "font/installed.h"

#include "font/standard.h"

#include <algorithm>
#include <fontconfig/fontconfig.h>

namespace quoin::font {
namespace {

std::string_view string_of(const FcPattern* pattern, const char* key, int index = 0) {
    FcChar8* value = nullptr;
    return FcPatternGetString(pattern, key, index, &value) == FcResultMatch ? reinterpret_cast<const char*>(value) : "";
}

int integer_of(const FcPattern* pattern, const char* key, int otherwise) {
    FcPatternGetInteger(pattern, key, 0, &otherwise);
    return otherwise;
}

bool is_usable(const FcPattern* pattern) {
    const std::string_view format = string_of(pattern, FC_FONTFORMAT);
    FcBool variable = FcFalse; // its named instances are listed too
    FcPatternGetBool(pattern, FC_VARIABLE, 0, &variable);
    return (format == "TrueType" || format == "CFF") && variable == FcFalse;
}

Installed::Entry entry_of(const FcPattern* pattern) {
    const int slant = integer_of(pattern, FC_SLANT, FC_SLANT_ROMAN);
    const Slant sloped = slant == FC_SLANT_ITALIC ? Slant::italic : Slant::oblique;
    Installed::Entry entry{.location = {std::string(string_of(pattern, FC_FILE)), integer_of(pattern, FC_INDEX, 0)},
                           .family = std::string(string_of(pattern, FC_FAMILY)),
                           .look = {FcWeightToOpenType(integer_of(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR)),
                                    slant == FC_SLANT_ROMAN ? Slant::upright : sloped,
                                    integer_of(pattern, FC_WIDTH, FC_WIDTH_NORMAL)}};
    for (const char* key : {FC_FAMILY, FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
        for (int i = 0; !string_of(pattern, key, i).empty(); ++i) {
            entry.keys.push_back(family_key(string_of(pattern, key, i)));
        }
        entry.family_count = entry.family_count == 0 ? entry.keys.size() : entry.family_count;
    }
    FcCharSet* characters = nullptr;
    FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters);
    entry.characters = characters;
    return entry;
}

} // namespace

bool Installed::Entry::has(char32_t character) const {
    return characters != nullptr && FcCharSetHasChar(static_cast<const FcCharSet*>(characters), character) != FcFalse;
}

Installed::Installed() : config_(FcInitLoadConfigAndFonts()) {
    const FcFontSet* set =
        config_ != nullptr ? FcConfigGetFonts(static_cast<FcConfig*>(config_), FcSetSystem) : nullptr;
    for (int i = 0; set != nullptr && i < set->nfont; ++i) {
        if (is_usable(set->fonts[i])) {
            entries_.push_back(entry_of(set->fonts[i]));
        }
    }
    std::ranges::sort(entries_, {}, &Entry::location);
}

Installed::~Installed() {
    if (config_ != nullptr) {
        FcConfigDestroy(static_cast<FcConfig*>(config_));
    }
}

} // namespace quoin::font
