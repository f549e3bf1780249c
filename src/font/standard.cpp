#include "font/standard.h"

#include <algorithm>

namespace quoin::font {
namespace {

constexpr StandIn times{{"Nimbus Roman", "Liberation Serif"}, 0.683, -0.217};
constexpr StandIn helvetica{{"Nimbus Sans", "Liberation Sans"}, 0.718, -0.207};
constexpr StandIn courier{{"Nimbus Mono PS", "Liberation Mono"}, 0.629, -0.157};
constexpr StandIn symbol{{"Standard Symbols PS", "DejaVu Sans"}, 1.010, -0.293, true};
constexpr StandIn dingbats{{"D050000L", "DejaVu Sans"}, 0.820, -0.143, true};
constexpr StandIn chancery{{"Z003", "Liberation Serif"}};
constexpr StandIn gothic{{"URW Gothic", "Liberation Sans"}};

constexpr std::array<std::pair<std::string_view, const StandIn*>, 13> stand_ins{{
    {"serif", &times},
    {"times", &times},
    {"timesroman", &times},
    {"any", &times},
    {"sansserif", &helvetica},
    {"helvetica", &helvetica},
    {"monospace", &courier},
    {"monospaced", &courier},
    {"courier", &courier},
    {"symbol", &symbol},
    {"zapfdingbats", &dingbats},
    {"cursive", &chancery},
    {"fantasy", &gothic},
}};

constexpr std::array<std::pair<std::string_view, std::string_view>, 11> substitutes{{
    {"arial", "Helvetica"},
    {"timesnewroman", "Times"},
    {"couriernew", "Courier"},
    {"arialnarrow", "Nimbus Sans Narrow"},
    {"palatino", "P052"},
    {"palatinolinotype", "P052"},
    {"bookman", "URW Bookman"},
    {"avantgarde", "URW Gothic"},
    {"newcenturyschoolbook", "C059"},
    {"calibri", "Carlito"},
    {"cambria", "Caladea"},
}};

bool strip(std::string_view& key, std::string_view suffix) {
    const bool found = key.ends_with(suffix);
    key.remove_suffix(found ? suffix.size() : 0);
    return found;
}

} // namespace

std::string family_key(std::string_view family) {
    std::string key;
    for (const char c : family) {
        if (c != ' ' && c != '-') {
            key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        }
    }
    return key;
}

const StandIn* stand_in_for(std::string_view key, Look& look) {
    const bool italic = strip(key, "italic") || strip(key, "oblique");
    const bool bold = strip(key, "bold");
    const auto found = std::ranges::find(stand_ins, key, [](const auto& row) { return row.first; });
    if (found == stand_ins.end()) {
        return nullptr;
    }
    look.slant = italic ? Slant::italic : look.slant;
    look.weight = bold ? 700 : look.weight;
    return found->second;
}

std::string_view substitute_for(std::string_view key) {
    const auto found = std::ranges::find(substitutes, key, [](const auto& row) { return row.first; });
    return found != substitutes.end() ? found->second : std::string_view();
}

} // namespace quoin::font
