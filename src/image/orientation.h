// The eight ways in which TIFF and Exif store a picture (tag 274). 1 is upright, 2 to 4 are mirrored or upside down,
// and in 5 to 8 the stored rows are the picture's columns.
#pragma once

#include <array>

namespace quoin::image {

constexpr int upright = 1;

constexpr bool is_orientation(double value) {
    return value >= 1 && value <= 8;
}

constexpr bool lies_sideways(int orientation) {
    return orientation >= 5;
}

/// The matrix `a b c d e f` that turns the stored picture upright within the unit square, with y downwards.
constexpr std::array<int, 6> righting_matrix(int orientation) {
    switch (orientation) {
    case 2: return {-1, 0, 0, 1, 1, 0};
    case 3: return {-1, 0, 0, -1, 1, 1};
    case 4: return {1, 0, 0, -1, 0, 1};
    case 5: return {0, 1, 1, 0, 0, 0};
    case 6: return {0, 1, -1, 0, 1, 0};
    case 7: return {0, -1, -1, 0, 1, 1};
    case 8: return {0, -1, 1, 0, 0, 1};
    default: return {1, 0, 0, 1, 0, 0};
    }
}

} // namespace quoin::image
