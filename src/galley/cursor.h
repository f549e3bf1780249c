// A place in a galley at which a column may end and the next resume.
#pragma once

#include "breaking/rules.h"

#include <cstdint>
#include <vector>

namespace quoin::galley {

struct Cursor;

/// A place inside a box. It names content, never a line number, so it means the same at every width.
struct Place {
    std::uint32_t mark = 0; ///< in a paragraph, an offset into its text; 0 is before any box
    breaking::Context context;
    /// Of the lattice that led here. It only speeds the way on, and is no part of the place's identity.
    std::uint8_t level = 0;
    /// In a parallel box, where each cell stands. The box owns it.
    const std::vector<Cursor>* inner = nullptr;

    [[nodiscard]] bool is_start() const { return mark == 0; }
    std::strong_ordering operator<=>(const Place& other) const;
    bool operator==(const Place& other) const;
};

struct Cursor {
    std::uint32_t box = 0;
    Place place;

    std::strong_ordering operator<=>(const Cursor&) const = default;
    [[nodiscard]] std::uint32_t hash() const {
        return (box * 2'654'435'761U) + (place.mark * 40'503U) + (place.context.hyphens * 4U) +
               static_cast<std::uint32_t>(place.context.fitness);
    }
};

inline std::strong_ordering Place::operator<=>(const Place& other) const {
    const std::strong_ordering order = mark != other.mark ? mark <=> other.mark : context <=> other.context;
    if (std::is_neq(order) || inner == other.inner) {
        return order;
    }
    // The rows of a box share their places, so a paragraph's may meet that of a nested table.
    return inner != nullptr && other.inner != nullptr ? *inner <=> *other.inner
                                                      : (inner != nullptr) <=> (other.inner != nullptr);
}

inline bool Place::operator==(const Place& other) const {
    return mark == other.mark && context == other.context && (inner == other.inner || std::is_eq(*this <=> other));
}

/// A forced break, from the weakest to the strongest. A band ends where content begins or ceases to span the columns.
enum class Force : std::uint8_t { none, band, column, page, even_page, odd_page, end };

/// What it costs to part content at some place.
struct Parting {
    std::int64_t column_keep = 0; ///< the weight of the keep that ending a column here breaks
    std::int64_t page_keep = 0;   ///< the same for a page, which ends a column too
    bool hyphen = false;          ///< the last line before it ends in a hyphen
    bool widow_ahead = false;     ///< the next column cannot avoid a widow
    Force force = Force::none;
};

/// Whether a page can end there without breaking a keep or making a widow.
constexpr bool is_clean(const Parting& parting) {
    return parting.page_keep == 0 && !parting.widow_ahead;
}

} // namespace quoin::galley
