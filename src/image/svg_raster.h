// Prepares a raster picture for librsvg, which reads few formats, and knows neither profiles nor orientations.
#pragma once

#include "image/library.h"

namespace quoin::image {

struct EmbeddedRaster {
    std::string uri; ///< a `data:` URI
    /// Of the original's pixels, when it stands upright
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    int orientation = 1;
    bool is_resampled = false; ///< so that its pixels may no longer be square
};

/// Throws `Error` if it is damaged or too large.
EmbeddedRaster embed_raster(std::string bytes, const Library::Settings& settings, Losses& losses);

} // namespace quoin::image
