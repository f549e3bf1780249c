// What stands for an SVG `image` element that librsvg cannot draw by itself: one that shows another drawing, or a
// raster that must be turned or stretched. It is a viewport in the image's place (SVG 1.1, 5.7).
#pragma once

#include "image/svg_links.h"

namespace quoin::image {

/// Whether the viewport takes over that attribute of the image.
bool places_image(std::string_view attribute);

/// Throws `Error` if the drawing would lie within itself.
std::string viewport_for(xml::Node image, const SvgFile& referrer, const SvgFile& drawing);
std::string viewport_for(xml::Node image, const EmbeddedRaster& raster);

} // namespace quoin::image
