#include "font/export.h"

#include <climits>
#include <fontconfig/fontconfig.h>
#include <set>
#include <utility>

namespace quoin::font {
namespace {

const FcChar8* fc_string(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

void replace_integer(FcPattern* pattern, const char* key, int value) {
    FcPatternDel(pattern, key);
    FcPatternAddInteger(pattern, key, value);
}

// Among faces that match equally well, fontconfig takes the one with the highest version.
constexpr int version_of_named = INT_MAX;
constexpr int version_in_folder = INT_MAX - 1;

/// Lists each face that the document gets for `family` under that name, with the look that it stands for.
void add_family(FcFontSet* set, Catalog& catalog, const std::string& family) {
    std::set<std::pair<std::string, int>> listed;
    for (const Slant slant : {Slant::upright, Slant::italic}) {
        for (const int weight : {400, 700, 300, 200, 100, 500, 600, 800, 900}) {
            const std::optional<Match> match = catalog.find(family, {.weight = weight, .slant = slant});
            if (!match || !listed.emplace(match->face->location().path, match->face->location().index).second) {
                continue;
            }
            const Location& location = match->face->location();
            int count = 0;
            if (FcPattern* pattern =
                    FcFreeTypeQuery(fc_string(location.path), static_cast<unsigned>(location.index), nullptr, &count)) {
                FcPatternDel(pattern, FC_FAMILY);
                FcPatternDel(pattern, FC_FAMILYLANG);
                FcPatternAddString(pattern, FC_FAMILY, fc_string(family));
                replace_integer(pattern, FC_WEIGHT, FcWeightFromOpenType(weight));
                replace_integer(pattern, FC_SLANT, slant == Slant::upright ? FC_SLANT_ROMAN : FC_SLANT_ITALIC);
                replace_integer(pattern, FC_FONTVERSION, version_of_named);
                FcFontSetAdd(set, pattern);
            }
        }
    }
}

} // namespace

std::shared_ptr<void> export_to_fontconfig(Catalog& catalog, const FontSetup& setup) {
    std::set<std::string> families;
    for (const FontSetup::Named& named : setup.named) {
        families.insert(named.family);
    }
    for (const FontSetup::Substitution& substitution : setup.substitutions) {
        families.insert(substitution.from.family);
    }
    FcConfig* config = families.empty() && setup.folders.empty() ? nullptr : FcInitLoadConfigAndFonts();
    if (config == nullptr) {
        return nullptr;
    }
    std::shared_ptr<void> owner(config, FcConfigDestroy);
    for (const std::string& folder : setup.folders) {
        FcConfigAppFontAddDir(config, fc_string(folder));
    }
    const FcFontSet* own = FcConfigGetFonts(config, FcSetApplication);
    for (int i = 0; own != nullptr && i < own->nfont; ++i) {
        if (FcPattern* copy = FcPatternDuplicate(own->fonts[i])) { // one from a cache cannot be changed
            replace_integer(copy, FC_FONTVERSION, version_in_folder);
            FcPatternDestroy(std::exchange(own->fonts[i], copy));
        }
    }
    if (FcFontSet* installed = FcConfigGetFonts(config, FcSetSystem)) {
        for (const std::string& family : families) {
            add_family(installed, catalog, family);
        }
    }
    return owner;
}

} // namespace quoin::font
