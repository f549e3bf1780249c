#include "font/catalog.h"

#include "base/diagnostics.h"
#include "font/installed.h"
#include "font/standard.h"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <set>
#include <tuple>

namespace quoin::font {
namespace {

using Entry = Installed::Entry;

constexpr std::size_t most_faces = 4096;

/// CSS's order of preference: width, then slant, then weight.
std::tuple<int, int, int> distance(const Look& have, const Look& want) {
    const auto away = [](int difference, bool prefers_less) {
        return std::abs(difference) + ((difference < 0) == prefers_less || difference == 0 ? 0 : 1000);
    };
    const bool sloped_alike = (have.slant == Slant::upright) == (want.slant == Slant::upright);
    const int slant = have.slant == want.slant ? 0 : (sloped_alike ? 1 : 2);
    const bool both_regular = std::min(have.weight, want.weight) >= 400 && std::max(have.weight, want.weight) <= 500;
    const int difference = have.weight - want.weight;
    return {away(have.width - want.width, want.width <= 100), slant,
            both_regular ? std::abs(difference) : away(difference, want.weight <= 500)};
}

enum class Class : std::uint8_t { serif, sans, mono };

Class class_of(std::string_view key) {
    const auto has = [&](std::string_view part) { return key.find(part) != std::string_view::npos; };
    if (has("mono") || has("courier") || has("code")) {
        return Class::mono;
    }
    return has("sans") || has("helvetica") || has("arial") || has("gothic") ? Class::sans : Class::serif;
}

/// The regional variant of the pan-CJK fonts that a language expects.
std::string_view region_of(std::string_view language) {
    if (language.starts_with("ko")) {
        return "kr";
    }
    if (language.starts_with("zh")) {
        return language.ends_with("TW") || language.ends_with("HK") ? "tc" : "sc";
    }
    return "jp";
}

/// Families of wide and even coverage come first, so that one word does not mix many designs.
int standing(std::string_view key, std::string_view language) {
    if (key.find("cjk") != std::string_view::npos) {
        return key.ends_with(region_of(language)) ? 4 : 5;
    }
    constexpr std::array<std::string_view, 3> preferred{"liberation", "noto", "dejavu"};
    const auto found = std::ranges::find_if(preferred, [&](std::string_view start) { return key.starts_with(start); });
    return found != preferred.end() ? static_cast<int>(found - preferred.begin()) : 6;
}

} // namespace

struct Catalog::State {
    FontSetup setup;
    std::mutex mutex;
    std::optional<Installed> installed; ///< read on first use
    std::map<Location, const Face*> opened;
    /// Never reallocated, so that `face` needs no lock.
    std::vector<std::unique_ptr<Face>> faces;

    std::span<const Entry> entries() { return (installed ? *installed : installed.emplace(setup)).entries(); }

    const Face* open(const Location& location) {
        const auto [known, is_new] = opened.try_emplace(location);
        if (is_new) {
            if (faces.size() == most_faces) {
                throw Error("the document uses more than " + std::to_string(most_faces) + " font faces");
            }
            if (auto face = Face::open(static_cast<FaceId>(faces.size()), location)) {
                known->second = faces.emplace_back(std::move(face)).get();
            }
        }
        return known->second;
    }

    const Face* member(const std::string& key, const Look& look, bool named = false) {
        // A family of that name wins over a face of that name, and a face's first family over its others.
        std::vector<std::pair<std::tuple<bool, std::tuple<int, int, int>, bool>, const Entry*>> found;
        for (const Entry& entry : entries()) {
            if (entry.named != named) {
                continue;
            }
            const auto place = static_cast<std::size_t>(std::ranges::find(entry.keys, key) - entry.keys.begin());
            if (place < entry.keys.size()) {
                found.push_back(
                    {{place >= entry.family_count, distance(entry.look, look), entry.family_count > 1}, &entry});
            }
        }
        std::ranges::sort(found);
        for (const auto& [rank, entry] : found) {
            Location location = entry->location;
            if (location.index > std::numeric_limits<std::uint16_t>::max() &&
                !std::get<0>(rank)) { // an instance of a variable font
                location.weight = look.weight != entry->look.weight ? look.weight : 0;
                location.width = look.width != entry->look.width ? look.width : 0;
            }
            if (const Face* face = open(location)) {
                return face;
            }
        }
        return nullptr;
    }

    std::optional<Match> find(std::string_view family, Look look) {
        const std::string key = family_key(family);
        if (const Face* face = setup.named.empty() ? nullptr : member(key, look, true)) {
            return Match{face, face->metrics()};
        }
        if (const StandIn* stand_in = stand_in_for(key, look)) {
            for (const std::string_view name : stand_in->families) {
                if (const Face* face = member(family_key(name), look)) {
                    Match match{face, face->metrics()};
                    if (stand_in->ascent != 0) {
                        match.metrics.ascent = stand_in->ascent;
                        match.metrics.descent = stand_in->descent;
                    }
                    return match;
                }
            }
        }
        if (const Face* face = member(key, look)) {
            return Match{face, face->metrics()};
        }
        const std::string_view substitute = substitute_for(key);
        return substitute.empty() ? std::nullopt : find(substitute, look);
    }
};

Catalog::Catalog(FontSetup setup) : state_(std::make_unique<State>()) {
    state_->setup = std::move(setup);
    state_->faces.reserve(most_faces);
}

Catalog::~Catalog() = default;

const Face& Catalog::face(FaceId id) const {
    return **(state_->faces.begin() + static_cast<std::ptrdiff_t>(id));
}

std::optional<Match> Catalog::find(std::string_view family, const Look& look) {
    const std::scoped_lock lock(state_->mutex);
    for (const auto& [from, to] : state_->setup.substitutions) {
        const bool italic = look.slant != Slant::upright;
        if (family_key(from.family) == family_key(family) && from.weight.value_or(look.weight) == look.weight &&
            from.italic.value_or(italic) == italic) {
            const Slant slant = to.italic.value_or(italic) ? Slant::italic : Slant::upright;
            return state_->find(to.family, {to.weight.value_or(look.weight), slant, look.width});
        }
    }
    return state_->find(family, look);
}

void Catalog::load() {
    const std::scoped_lock lock(state_->mutex);
    state_->entries();
}

std::vector<std::string> Catalog::families() {
    const std::scoped_lock lock(state_->mutex);
    std::set<std::string> names;
    for (const Entry& entry : state_->entries()) {
        names.insert(entry.family);
    }
    return {names.begin(), names.end()};
}

const Face* Catalog::fallback(std::u32string_view characters, std::string_view family, const Look& look,
                              std::string_view language) {
    const std::scoped_lock lock(state_->mutex);
    const Class wanted = class_of(family_key(family));
    std::vector<std::pair<std::tuple<bool, bool, int, std::tuple<int, int, int>, std::size_t>, const Entry*>> found;
    for (const Entry& entry : state_->entries()) {
        if (!entry.keys.empty() && std::ranges::all_of(characters, [&](char32_t c) { return entry.has(c); })) {
            const Class have = class_of(entry.keys[0]);
            const int rank = standing(entry.keys[0], language);
            // Monospaced text keeps its columns if it can; for other text, coverage matters more than serifs.
            const bool breaks_pitch = (have == Class::mono) != (wanted == Class::mono);
            found.push_back({{breaks_pitch, rank > 5, (rank * 2) + (have == wanted ? 0 : 1), distance(entry.look, look),
                              entry.keys[0].size()},
                             &entry});
        }
    }
    std::ranges::sort(found);
    for (const auto& [rank, entry] : found) {
        const Face* face = state_->open(entry->location);
        if (face != nullptr && std::ranges::all_of(characters, [&](char32_t c) { return face->glyph(c) != 0; })) {
            return face;
        }
    }
    return nullptr;
}

} // namespace quoin::font
