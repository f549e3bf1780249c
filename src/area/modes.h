// Writing modes as transforms (XSL 7.29.7). Layout knows only start, end, before and after.
#pragma once

#include "area/area.h"
#include "fo/style.h"

namespace quoin::area {

constexpr bool is_vertical(fo::Keyword mode) {
    return mode == fo::Keyword::tb_rl || mode == fo::Keyword::tb_lr;
}

/// Width and height for the two progression dimensions, or the other way round.
constexpr Size physical(Size size, fo::Keyword mode) {
    return is_vertical(mode) ? Size{size.height, size.width} : size;
}

/// From the coordinates of a mode to those from the top left of a rectangle with that width and height.
Transform to_physical(fo::Keyword mode, Size size);

/// How the content of a reference area lies in its surroundings.
struct Bearing {
    fo::Keyword outer = fo::Keyword::lr_tb;
    fo::Keyword inner = fo::Keyword::lr_tb;
    int orientation = 0;

    /// That of the object's own reference area.
    static Bearing of(const fo::Style& style);

    /// Whether lines inside run across those outside.
    [[nodiscard]] bool sideways() const {
        return (is_vertical(outer) != is_vertical(inner)) != (orientation % 180 != 0);
    }
    /// A size as the other side sees it.
    [[nodiscard]] Size across(Size size) const { return turned(size, sideways() ? 90 : 0); }
    /// For a viewport of that size, as its surroundings see it.
    [[nodiscard]] Reference reference(Size viewport) const;
};

} // namespace quoin::area
