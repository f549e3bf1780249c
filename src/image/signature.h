// Tells a picture's format from its first bytes.
#pragma once

#include "image/picture.h"

#include <string_view>

namespace quoin::image {

/// `missing` if it is no raster that Quoin reads.
Format raster_format_of(std::string_view bytes);

/// Whether it begins as an XML document does, in any encoding.
bool looks_like_xml(std::string_view bytes);

/// Why Quoin does not read this file, with the name of its format and what to do.
std::string refusal_of(std::string_view bytes);

} // namespace quoin::image
