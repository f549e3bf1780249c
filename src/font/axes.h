// Chooses the point on the axes of a variable font at which a face is set.
//
// A point is a design coordinate for each axis. It is empty for the font's default, and so for a font without axes.
// Named instances are numbered from 1; 0 is the default.
#pragma once

#include "font/face.h"

#include <span>

namespace quoin::font {

/// The point of a named instance, on all its axes.
std::vector<float> point_of_instance(const Face& face, int instance);

/// A new font of the same face, which the caller destroys.
hb_font_t* font_at(const Face& face, std::span<const float> point);

struct Varied {
    std::vector<float> point;
    Look look; ///< what the axes could give of the look that was wanted
};

/// Starts from an instance that looks like `have`, and moves the axes of weight, width and slant towards `want`. Every
/// other axis, such as the optical size, keeps the font's default.
Varied vary(const Face& face, int instance, const Look& have, const Look& want);

} // namespace quoin::font
