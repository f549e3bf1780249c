// What a choice of breaks costs, and the weights that set the prices.
#pragma once

#include "base/length.h"

#include <cstdint>

namespace quoin::breaking {

using Demerits = std::int64_t;

inline Demerits scaled(Demerits weight, double factor) {
    return static_cast<Demerits>(static_cast<double>(weight) * factor);
}

/// Three tiers, compared in order: no number of demerits outweighs a broken keep, and no keep justifies overflow.
struct Cost {
    Length overflow;
    std::int64_t keeps = 0; ///< the summed weights of broken keeps; a widow or orphan is the weakest and weighs 1
    Demerits demerits = 0;

    constexpr auto operator<=>(const Cost&) const = default;
    /// The tiers that the Recommendation rules on, without those of taste.
    [[nodiscard]] constexpr Cost violations() const { return {overflow, keeps}; }
    constexpr Cost& operator+=(const Cost& other) { return *this = *this + other; }
    friend constexpr Cost operator+(const Cost& a, const Cost& b) {
        return {a.overflow + b.overflow, a.keeps + b.keeps, a.demerits + b.demerits};
    }
    friend constexpr Cost operator-(const Cost& a, const Cost& b) {
        return {a.overflow - b.overflow, a.keeps - b.keeps, a.demerits - b.demerits};
    }
};

/// A line whose spaces stretch or shrink by the ratio r costs (line + 100 |r|^3)^2, as in TeX. The other weights are
/// added to that as they stand.
struct Weights {
    Demerits line = 10;
    Demerits hyphen = 24'000;
    Demerits explicit_hyphen = 5'000;     ///< a break after a hyphen that the text has anyway
    Demerits second_hyphen = 10'000;      ///< more for the second in a row
    Demerits hyphen_ladder = 1'000'000;   ///< more for the third and each later one
    Demerits split_last_word = 1'500'000; ///< a last line that is only the end of a word
    Demerits scrap = 700'000;             ///< a last line of under two ems
    Demerits unlike_lines = 10'000;       ///< neighbours more than one fitness class apart
    Demerits repeated_word = 50'000;      ///< consecutive lines that start or end with the same word
    /// In unjustified text, the room at a line's end that counts as the ratio 1, in hundredths of an em.
    Demerits rag = 300;
    /// The limits of re-breaking: the widest space in per cent, and the deepest rag in hundredths of an em.
    Demerits loosest_space = 200;
    Demerits deepest_rag = 400;
    Demerits turn_hyphen = 6'000'000;      ///< a column that ends in a hyphen
    Demerits short_page = 6'000'000;       ///< a column with room for another line
    Demerits short_page_line = 4'000'000;  ///< more for each further line of room
    Demerits split_row = 3'000;            ///< a column that ends inside a table row
    Demerits page_stretch = 10'000;        ///< vertical spaces at the limit of their give
    Demerits moved_line = 5'000;           ///< a line that an earlier edition did not have
    Demerits moved_page = 20'000'000;      ///< a column that ends where none of an earlier edition did
    Demerits short_last_page = 5'000'000;  ///< a chapter's last page of under four lines
    Demerits varied_spread = 500'000;      ///< each page of a spread that runs a line long or short
    Demerits uneven_band = 100'000;        ///< each line that a balanced column lacks
    Demerits short_cell_line = 2'000'000;  ///< each line by which a divided cell or side float stops short of the foot
    Demerits side_float_waits = 2'000'000; ///< a side float that is left for the next column
    Demerits split_note = 400'000;
    Demerits split_short_note = 11'000'000;    ///< more if it has under five lines, or only one goes over
    Demerits note_hyphen = 1'000'000;          ///< a divided note that ends its page in a hyphen
    Demerits float_on_facing_page = 1'000'000; ///< for each float that waits at the end of a verso
    Demerits float_after_turn = 1'600'000;     ///< and at the end of a recto
    Demerits float_above_opening = 5'000'000;
    Demerits insert_page =
        200'000; ///< a page of only floats or notes; as much again for each line that it lacks of two thirds
};

/// Prices above anything that taste can run up in a paragraph. They keep a way open where a rule cannot be met.
namespace last_resort {
constexpr Demerits underfull = 500'000'000;
constexpr Demerits stray_mark = 2'000'000'000;   ///< a dash or a quotation mark that is parted from its word
constexpr Demerits broken_rule = 20'000'000'000; ///< a ladder count or a keep within the line
constexpr Demerits broken_word = 100'000'000'000;
constexpr Demerits overfull = 1'000'000'000'000;
} // namespace last_resort

} // namespace quoin::breaking
