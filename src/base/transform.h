// Affine transforms between the coordinate systems of reference areas.
#pragma once

#include "base/geometry.h"

#include <array>

namespace quoin {

struct Transform {
    /// a b c d e f as in PDF: x' = a x + c y + e and y' = b x + d y + f, with e and f in points.
    std::array<double, 6> matrix{1, 0, 0, 1, 0, 0};

    static Transform translation(Point by);
    /// Maps content turned counter-clockwise by a multiple of 90 degrees into a rectangle of size `outer` at the
    /// origin (XSL 7.21.3).
    static Transform orientation(int degrees, Size outer);

    /// This transform applied after `inner`.
    [[nodiscard]] Transform operator*(const Transform& inner) const;
    [[nodiscard]] Transform inverse() const;
    [[nodiscard]] Point apply(Point point) const;
    /// The bounding rectangle of the transformed corners.
    [[nodiscard]] Rect apply(const Rect& rect) const;
    [[nodiscard]] bool is_translation() const {
        return matrix[0] == 1 && matrix[1] == 0 && matrix[2] == 0 && matrix[3] == 1;
    }
    bool operator==(const Transform&) const = default;
};

/// The size that content sees inside `outer` when it is turned by `degrees`.
constexpr Size turned(Size outer, int degrees) {
    return degrees % 180 == 0 ? outer : Size{outer.height, outer.width};
}

} // namespace quoin
