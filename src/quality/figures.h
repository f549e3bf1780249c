// What is measured of a document's breaks. docs/quality.md defines each figure.
#pragma once

#include "base/diagnostics.h"
#include "base/geometry.h"
#include "base/json.h"
#include "quoin/quoin.h"

#include <array>
#include <map>
#include <string_view>
#include <vector>

namespace quoin::quality {

enum class Fault : std::uint8_t {
    widow,
    orphan,
    short_column,
    long_column,
    turn_hyphen,
    note_off_page,
    broken_keep,
    overflow,
    short_ending,
    float_overleaf,
    unequal_spread,
    ladder,
    split_last_word,
    off_margin,
    gappy,
    cramped,
    river,
    repeated_word,
    runt,
    deep_rag,
    off_grid,
    gappy_note,
};

struct FaultFacts {
    std::string_view figure; ///< the name of its count
    std::string_view words;
};

inline constexpr auto fault_facts = std::to_array<FaultFacts>({
    {"widows", "widow"},
    {"orphans", "orphan"},
    {"short_columns", "short column"},
    {"long_columns", "long column"},
    {"turn_hyphens", "hyphen at a turn"},
    {"notes_off_page", "note off its page"},
    {"broken_keeps", "broken keep"},
    {"overflows", "overflow"},
    {"short_endings", "short ending"},
    {"floats_overleaf", "float overleaf"},
    {"unequal_spreads", "unequal facing pages"},
    {"ladders", "hyphen ladder"},
    {"split_last_words", "split last word"},
    {"off_margin", "off the margin"},
    {"gappy", "gappy line"},
    {"cramped", "cramped line"},
    {"rivers", "river"},
    {"repeated_words", "repeated word"},
    {"runts", "runt"},
    {"deep_rags", "deep rag"},
    {"off_grid", "off the grid"},
    {"note_gappy", "gappy note"},
});

constexpr const FaultFacts& facts_of(Fault fault) {
    return fault_facts[static_cast<std::size_t>(fault)];
}
constexpr bool concerns_page(Fault fault) {
    return fault <= Fault::unequal_spread;
}

struct Place {
    std::size_t page = 0; ///< from 1
    std::string folio;
    Position position;
    std::string text;
    Rect rect;      ///< on the sheet
    int column = 0; ///< from 1; 0 where there is only one
};

struct Finding {
    Fault fault;
    Place place;
    int lines = 0;     ///< that a short column lacks
    std::string cause; ///< of that
    Rect hole;         ///< the room that it leaves, on the sheet
};

/// A word that is divided in the same way once or more.
struct DividedWord {
    std::size_t count = 0;
    Place first;
};

struct Figure {
    std::string_view name;
    double value = 0;
    int decimals = 0;
};

struct Measures {
    /// Word spaces from 0.5 to 2.5 times the natural one, in steps of 0.05.
    static constexpr std::size_t bins = 40;

    std::vector<Figure> figures;
    std::vector<Finding> findings;                 ///< by page
    std::vector<std::pair<double, Place>> loosest; ///< the lines whose spaces are furthest from natural
    std::array<std::size_t, bins> histogram{};
    std::map<std::string, DividedWord> divided_words; ///< by the word with its hyphen
    SearchResult search;
};

/// "short column, by 2 lines"
std::string words_of(const Finding& finding);

/// With a point, whatever the locale.
std::string decimal(double value, int decimals);

} // namespace quoin::quality
