#include "galley/keeps.h"

#include <cmath>

namespace quoin::galley {

namespace {

Demands demands_of(const fo::Keep& keep, fo::Keyword kind) {
    const Keeps keeps{keep.within_column, keep.within_page};
    switch (kind) {
    case fo::Keyword::column: return {keeps, Force::column};
    case fo::Keyword::page: return {keeps, Force::page};
    case fo::Keyword::even_page: return {keeps, Force::even_page};
    case fo::Keyword::odd_page: return {keeps, Force::odd_page};
    default: return {keeps};
    }
}

} // namespace

Demands demands_before(const fo::Style& style) {
    return demands_of(style.keep(fo::Property::keep_with_previous), style.keyword(fo::Property::break_before));
}

Demands demands_after(const fo::Style& style) {
    return demands_of(style.keep(fo::Property::keep_with_next), style.keyword(fo::Property::break_after));
}

std::int64_t KeepWeights::weight(int strength) const {
    // This leaves room to add up millions of broken keeps.
    constexpr int bits = 40;
    if (strength == fo::Keep::auto_) {
        return 0;
    }
    if (strength == fo::Keep::always) {
        return std::int64_t{1} << bits;
    }
    const auto rank = std::ranges::lower_bound(strengths_, strength) - strengths_.begin() + 1;
    return std::llround(std::exp2(static_cast<double>(bits * rank) / static_cast<double>(strengths_.size() + 1))) +
           rank;
}

} // namespace quoin::galley
