// A place in a galley at which a column may end and the next resume, and what it costs to break there.
#pragma once

#include "breaking/rules.h"

#include <cstdint>
#include <tuple>
#include <vector>

namespace quoin::galley {

struct Strand;
/// In the order of their ids. Equal lists are stored once, so a cursor stays small and cheap to copy.
using Strands = std::vector<Strand>;

/// A place inside a box. It names content, never a line number, so it means the same at every width.
struct Place {
    std::uint32_t mark = 0;         ///< in a paragraph, an offset into its text; 0 is the start of any box
    breaking::Context context;      ///< what the next line needs to know about the lines before
    const Strands* cells = nullptr; ///< in rows, where each cell stands; in a turned container, its content

    [[nodiscard]] bool is_start() const { return mark == 0; }
    std::strong_ordering operator<=>(const Place& other) const;
    bool operator==(const Place& other) const;
};

/// All that lies before it is set. Later cursors compare as greater.
struct Cursor {
    std::uint32_t box = 0;
    std::uint32_t met = 0; ///< how many of the box's lanes have been met, while none of its content is set
    Place place;
    const Strands* lanes = nullptr; ///< those that the text has met, but that wait or are divided

    /// Whether it stands between two boxes with nothing left over, so that a forced break there is due.
    [[nodiscard]] bool is_at_gap() const { return place.is_start() && met == 0 && lanes == nullptr; }
    std::strong_ordering operator<=>(const Cursor& other) const;
    bool operator==(const Cursor& other) const;
    [[nodiscard]] std::uint32_t hash() const {
        return (box * 2'654'435'761U) + (place.mark * 40'503U) + (place.context.hyphens * 4U) +
               static_cast<std::uint32_t>(place.context.fitness);
    }
};

/// Where a cell or a lane stands in its own galley.
struct Strand {
    std::uint32_t id = 0;
    Cursor at;
    Length owed; ///< what a cell or a row still lacks of its stated height
    Length x;    ///< where the first part of an inline container stood

    std::strong_ordering operator<=>(const Strand&) const = default;
};

/// Without strands nothing is left over, so that is the furthest.
inline std::strong_ordering compare(const Strands* a, const Strands* b) {
    return a != b && a != nullptr && b != nullptr ? *a <=> *b : (a == nullptr) <=> (b == nullptr);
}

/// Few cursors have strands, so this is kept out of their way.
[[gnu::noinline]] inline bool are_equal(const Strands* a, const Strands* b) {
    return a != nullptr && b != nullptr && *a == *b;
}

inline std::strong_ordering Place::operator<=>(const Place& other) const {
    const auto order = std::tie(mark, context) <=> std::tie(other.mark, other.context);
    return std::is_neq(order) ? order : compare(cells, other.cells);
}

[[gnu::always_inline]] inline bool Place::operator==(const Place& other) const {
    return mark == other.mark && context == other.context && (cells == other.cells || are_equal(cells, other.cells));
}

inline std::strong_ordering Cursor::operator<=>(const Cursor& other) const {
    const auto order = std::tie(box, place, met) <=> std::tie(other.box, other.place, other.met);
    return std::is_neq(order) ? order : compare(lanes, other.lanes);
}

[[gnu::always_inline]] inline bool Cursor::operator==(const Cursor& other) const {
    return box == other.box && met == other.met && place == other.place &&
           (lanes == other.lanes || are_equal(lanes, other.lanes));
}

/// A forced break, from the weakest to the strongest. A band ends where content begins or ceases to span the columns.
enum class Force : std::uint8_t { none, band, column, page, even_page, odd_page, end };

/// The weights of the faults that count as the weakest keeps. See `KeepWeights` for the others.
constexpr std::int64_t stray_line = 1; ///< a widow or an orphan
constexpr std::int64_t stray_note = 3; ///< a note, an initial or a line number that is not on the page of its anchor

/// What it costs to end a column at some place.
struct BreakPenalty {
    std::int64_t column_keep = 0; ///< the weight of the keep that ending a column here breaks
    std::int64_t page_keep = 0;   ///< the same for a page, which ends a column too
    bool hyphen = false;          ///< the last line before it ends in a hyphen
    bool widow_ahead = false;     ///< too few lines of the paragraph are left, however they are broken
    Force force = Force::none;

    [[nodiscard]] std::int64_t keep(bool ends_page) const {
        return force != Force::none ? 0 : (ends_page ? page_keep : column_keep);
    }
    /// What the next column is sure to pay for this break. It pays when it sets the widow, so this is never added to a
    /// cost, only to one that is compared with those of other breaks.
    [[nodiscard]] breaking::Cost ahead() const { return {.keeps = widow_ahead ? stray_line : 0}; }
    /// Makes it at least as strong as another in each respect.
    void strengthen(const BreakPenalty& other) {
        *this = {.column_keep = std::max(column_keep, other.column_keep),
                 .page_keep = std::max(page_keep, other.page_keep),
                 .hyphen = hyphen || other.hyphen,
                 .widow_ahead = widow_ahead || other.widow_ahead,
                 .force = std::max(force, other.force)};
    }
};

} // namespace quoin::galley
