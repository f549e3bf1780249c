// Keep strengths as weights in a cost (XSL 4.8).
#pragma once

#include "fo/style.h"
#include "galley/cursor.h"

#include <span>
#include <vector>

namespace quoin::galley {

/// The strongest keeps that bear on some place.
struct Keeps {
    int column = fo::Keep::auto_;
    int page = fo::Keep::auto_;

    void strengthen(const fo::Keep& keep) {
        column = std::max(column, keep.within_column);
        page = std::max(page, keep.within_page);
    }
};

/// What content asks of the gap before or after it.
struct Demands {
    Keeps keeps;
    Force force = Force::none;

    /// `later` is the later in the document.
    void merge(const Demands& later) {
        keeps.strengthen({.within_column = later.keeps.column, .within_page = later.keeps.page});
        force = later.force >= Force::even_page ? later.force : std::max(force, later.force);
    }
};

Demands demands_before(const fo::Style& style);
Demands demands_after(const fo::Style& style);

/// Each strength that a document uses weighs many times the next weaker one, so the weakest keep breaks first.
class KeepWeights {
public:
    /// `strengths` are the document's integer strengths, ascending.
    explicit KeepWeights(std::span<const int> strengths) : strengths_(strengths.begin(), strengths.end()) {}

    [[nodiscard]] std::int64_t weight(int strength) const;
    [[nodiscard]] BreakPenalty penalty(const Keeps& keeps) const {
        return {weight(keeps.column), weight(std::max(keeps.column, keeps.page))};
    }
    [[nodiscard]] BreakPenalty always() const { return penalty({.column = fo::Keep::always}); }

private:
    std::vector<int> strengths_;
};

} // namespace quoin::galley
