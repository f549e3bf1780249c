#include "font/installed.h"

#include "font/standard.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fontconfig/fontconfig.h>
#include <set>
#include <tuple>

namespace quoin::font {
namespace {

/// Fontconfig's index is that of the face in its collection, plus this many times the number of a named instance.
constexpr int instance_step = 1 << 16;

using Pattern = std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)>;

std::string_view string_of(const FcPattern* pattern, const char* key, int index = 0) {
    FcChar8* value = nullptr;
    return FcPatternGetString(pattern, key, index, &value) == FcResultMatch ? reinterpret_cast<const char*>(value) : "";
}

int integer_of(const FcPattern* pattern, const char* key, int otherwise) {
    FcPatternGetInteger(pattern, key, 0, &otherwise);
    return otherwise;
}

bool is_opentype(const FcPattern* pattern) {
    const std::string_view format = string_of(pattern, FC_FONTFORMAT);
    return format == "TrueType" || format == "CFF";
}

/// Such a pattern stands for all of a variable font, whose default and named instances are listed too.
bool is_range(const FcPattern* pattern) {
    FcBool variable = FcFalse;
    FcPatternGetBool(pattern, FC_VARIABLE, 0, &variable);
    return variable != FcFalse;
}

bool has_font_suffix(const std::filesystem::path& path) {
    constexpr std::array suffixes{".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2", ".eot", ".pfa",
                                  ".pfb", ".t1",  ".cff", ".bdf", ".pcf",  ".otb",   ".fon"};
    const std::filesystem::path name = path.extension() == ".gz" ? path.stem() : path;
    return std::ranges::count(suffixes, family_key(name.extension().string())) > 0;
}

/// A web font comes after a plain file, since it must be unpacked and is often only a part of its face. Of such parts,
/// the one with the Latin letters is first.
bool comes_first(const Installed::Entry& a, const Installed::Entry& b) {
    const auto order = [](const Installed::Entry& entry) {
        const bool is_packed = entry.location.path.ends_with(".woff") || entry.location.path.ends_with(".woff2");
        return std::tuple<bool, bool, const std::string&, int, int>(
            is_packed, is_packed && !entry.has(U'e'), entry.location.path, entry.instance, entry.location.index);
    };
    return order(a) < order(b);
}

Pattern query(const std::string& path, int index, int& count) {
    return {
        FcFreeTypeQuery(reinterpret_cast<const FcChar8*>(path.c_str()), static_cast<unsigned>(index), nullptr, &count),
        FcPatternDestroy};
}

Installed::Entry entry_of(const FcPattern* pattern) {
    const int slant = integer_of(pattern, FC_SLANT, FC_SLANT_ROMAN);
    const Slant sloped = slant == FC_SLANT_ITALIC ? Slant::italic : Slant::oblique;
    const int index = integer_of(pattern, FC_INDEX, 0);
    Installed::Entry entry{.location = {std::string(string_of(pattern, FC_FILE)), index % instance_step},
                           .instance = index / instance_step,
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
    FcBool in_color = FcFalse;
    FcPatternGetBool(pattern, FC_COLOR, 0, &in_color);
    entry.in_color = in_color != FcFalse;
    FcCharSet* characters = nullptr;
    FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters);
    entry.characters = characters;
    return entry;
}

int member_index(const FontSetup::Named& named) {
    int count = named.member.empty() ? 0 : 1;
    for (int index = 0; index < count; ++index) {
        const Pattern pattern = query(named.path, index, count);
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

Installed::Installed(const FontSetup& setup) : config_(load_config()), setup_(&setup) {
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
            if (is_opentype(set->fonts[i]) && !is_range(set->fonts[i])) {
                entries_.push_back(entry_of(set->fonts[i]));
            }
        }
    };
    // The caller's fonts come first, and so win among equals.
    list(FcSetApplication);
    std::ranges::sort(entries_, comes_first);
    const auto own = static_cast<std::ptrdiff_t>(entries_.size());
    list(FcSetSystem);
    std::ranges::sort(entries_.begin() + own, entries_.end(), comes_first);
    for (const FontSetup::Named& named : setup.named) {
        entries_.push_back({.location = {named.path, member_index(named)},
                            .keys = {family_key(named.family)},
                            .family_count = 1,
                            .family = named.family,
                            .look = {named.weight, named.italic ? Slant::italic : Slant::upright},
                            .named = &named});
    }
}

std::span<const Installed::Entry> Installed::unusable() {
    namespace fs = std::filesystem;
    if (unusable_) {
        return *unusable_;
    }
    std::vector<Entry>& found = unusable_.emplace();
    std::set<fs::path> listed;
    for (const FcSetName name : {FcSetApplication, FcSetSystem}) {
        const FcFontSet* set = config_ != nullptr ? FcConfigGetFonts(static_cast<FcConfig*>(config_), name) : nullptr;
        for (int i = 0; set != nullptr && i < set->nfont; ++i) {
            if (!is_opentype(set->fonts[i])) {
                found.push_back(entry_of(set->fonts[i]));
            }
            if (std::error_code error; name == FcSetApplication) {
                listed.insert(fs::canonical(string_of(set->fonts[i], FC_FILE), error));
            }
        }
    }
    // Fontconfig leaves out what it cannot read, and on many systems bitmap fonts too.
    for (const std::string& folder : setup_->folders) {
        std::error_code error;
        for (fs::recursive_directory_iterator file(folder, error), end; !error && file != end; file.increment(error)) {
            if (std::error_code ignored; has_font_suffix(*file) && file->is_regular_file(ignored) &&
                                         !listed.contains(fs::canonical(*file, ignored))) {
                int count = 0;
                const Pattern pattern = query(file->path(), 0, count);
                found.push_back(pattern ? entry_of(pattern.get()) : Entry{.location = {file->path()}});
                found.back().characters = nullptr; // they end with the pattern
            }
        }
    }
    std::ranges::sort(found, {}, &Entry::location);
    return found;
}

Installed::~Installed() {
    if (config_ != nullptr) {
        FcConfigDestroy(static_cast<FcConfig*>(config_));
    }
}

} // namespace quoin::font
