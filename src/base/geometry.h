// Points, rectangles and edges. x runs from start to end and y from before to after.
#pragma once

#include "base/length.h"

namespace quoin {

struct Point {
    Length x;
    Length y;

    constexpr bool operator==(const Point&) const = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
};

struct Size {
    Length width;  ///< inline-progression-dimension
    Length height; ///< block-progression-dimension

    constexpr bool operator==(const Size&) const = default;
};

/// One value for each edge of an area.
template <class T>
struct Edges {
    T before{};
    T after{};
    T start{};
    T end{};

    constexpr bool operator==(const Edges&) const = default;
};

struct Rect {
    Length x;
    Length y;
    Length width;
    Length height;

    [[nodiscard]] constexpr Point origin() const { return {x, y}; }
    [[nodiscard]] constexpr Size size() const { return {width, height}; }
    [[nodiscard]] constexpr Rect grown(const Edges<Length>& by) const {
        return {x - by.start, y - by.before, width + by.start + by.end, height + by.before + by.after};
    }
    [[nodiscard]] constexpr Rect shrunk(const Edges<Length>& by) const {
        return grown({-by.before, -by.after, -by.start, -by.end});
    }
    constexpr bool operator==(const Rect&) const = default;
};

} // namespace quoin
