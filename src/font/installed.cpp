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

int member_index(const FontSetup::Named& named) {
    int count = named.member.empty() ? 0 : 1;
    for (int index = 0; index < count; ++index) {
        const std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)> pattern(
            FcFreeTypeQuery(reinterpret_cast<const FcChar8*>(named.path.c_str()), index, nullptr, &count),
            FcPatternDestroy);
        if (pattern && std::ranges::count(entry_of(pattern.get()).keys, family_key(named.member)) > 0) {
            return index;
        }
    }
    return 0;
}

/// `FcInitLoadConfigAndFonts` also parses every file of rules that is not enabled, only to describe it. It is still
/// needed to mend a configuration that is missing or has no cache.
FcConfig* load_config() {
    std::unique_ptr<FcConfig, decltype(&FcConfigDestroy)> config(FcConfigCreate(), FcConfigDestroy);
    if (config && FcConfigParseAndLoad(config.get(), nullptr, FcTrue) != FcFalse) {
        const std::unique_ptr<FcStrList, decltype(&FcStrListDone)> caches(FcConfigGetCacheDirs(config.get()),
                                                                          FcStrListDone);
        if (caches && FcStrListNext(caches.get()) != nullptr && FcConfigBuildFonts(config.get()) != FcFalse) {
            return config.release();
        }
    }
    return FcInitLoadConfigAndFonts();
}

} // namespace

bool Installed::Entry::has(char32_t character) const {
    return characters != nullptr && FcCharSetHasChar(static_cast<const FcCharSet*>(characters), character) != FcFalse;
}

Installed::Installed(const FontSetup& setup) : config_(load_config()) {
    auto* config = static_cast<FcConfig*>(config_);
    if (config == nullptr) {
        return;
    }
    for (const std::string& folder : setup.folders) {
        FcConfigAppFontAddDir(config, reinterpret_cast<const FcChar8*>(folder.c_str()));
    }
    const auto list = [&](FcSetName name) {
        const FcFontSet* set = FcConfigGetFonts(config, name);
        for (int i = 0; set != nullptr && i < set->nfont; ++i) {
            if (is_usable(set->fonts[i])) {
                entries_.push_back(entry_of(set->fonts[i]));
            }
        }
    };
    // The caller's fonts come first, and so win among equals.
    list(FcSetApplication);
    std::ranges::sort(entries_, {}, &Entry::location);
    const auto own = static_cast<std::ptrdiff_t>(entries_.size());
    list(FcSetSystem);
    std::ranges::sort(entries_.begin() + own, entries_.end(), {}, &Entry::location);
    for (const FontSetup::Named& named : setup.named) {
        entries_.push_back({.location = {named.path, member_index(named)},
                            .keys = {family_key(named.family)},
                            .family_count = 1,
                            .family = named.family,
                            .look = {named.weight, named.italic ? Slant::italic : Slant::upright},
                            .named = true});
    }
}

Installed::~Installed() {
    if (config_ != nullptr) {
        FcConfigDestroy(static_cast<FcConfig*>(config_));
    }
}

} // namespace quoin::font
