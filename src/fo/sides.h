// The properties that come one for each side, and which absolute side is which relative one (XSL 5.3).
#pragma once

#include "fo/property.h"

#include <array>

namespace quoin::fo {

struct Side {
    Property color;
    Property style;
    Property width;
    Property padding;
    Property margin; ///< for a relative side, the space
};

inline constexpr std::size_t side_count = 4;

/// Top, right, bottom, left: the order of the shorthands.
inline constexpr std::array<Side, side_count> absolute_sides{{
    {Property::border_top_color, Property::border_top_style, Property::border_top_width, Property::padding_top,
     Property::margin_top},
    {Property::border_right_color, Property::border_right_style, Property::border_right_width, Property::padding_right,
     Property::margin_right},
    {Property::border_bottom_color, Property::border_bottom_style, Property::border_bottom_width,
     Property::padding_bottom, Property::margin_bottom},
    {Property::border_left_color, Property::border_left_style, Property::border_left_width, Property::padding_left,
     Property::margin_left},
}};

enum class Edge : std::uint8_t { before, after, start, end };

[[nodiscard]] constexpr Side relative_side(Edge edge) {
    using P = Property;
    constexpr std::array<Side, side_count> sides{{
        {P::border_before_color, P::border_before_style, P::border_before_width, P::padding_before, P::space_before},
        {P::border_after_color, P::border_after_style, P::border_after_width, P::padding_after, P::space_after},
        {P::border_start_color, P::border_start_style, P::border_start_width, P::padding_start, P::space_start},
        {P::border_end_color, P::border_end_style, P::border_end_width, P::padding_end, P::space_end},
    }};
    return sides[static_cast<std::size_t>(edge)];
}

/// The edges that lie at the top, right, bottom and left in a writing mode.
[[nodiscard]] constexpr std::array<Edge, side_count> edges_in(Keyword writing_mode) {
    using enum Edge;
    switch (writing_mode) {
    case Keyword::rl_tb: return {before, start, after, end};
    case Keyword::tb_rl: return {start, before, end, after};
    case Keyword::tb_lr:
    case Keyword::tb_lr_in_lr_pairs: return {start, after, end, before};
    case Keyword::bt_lr: return {end, after, start, before};
    case Keyword::bt_rl: return {end, before, start, after};
    case Keyword::lr_bt:
    case Keyword::lr_alternating_rl_bt:
    case Keyword::lr_inverting_rl_bt: return {after, end, before, start};
    case Keyword::rl_bt: return {after, start, before, end};
    default: return {before, end, after, start};
    }
}

[[nodiscard]] constexpr bool is_inline_edge(Edge edge) {
    return edge == Edge::start || edge == Edge::end;
}

/// Whether lines run down or up the page.
[[nodiscard]] constexpr bool is_vertical(Keyword writing_mode) {
    return is_inline_edge(edges_in(writing_mode)[0]);
}

} // namespace quoin::fo
