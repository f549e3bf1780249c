// The raster formats. Every function throws `Error` on a damaged file.
#pragma once

#include "image/picture.h"

#include <string_view>

namespace quoin::image {

struct Header {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    double dpi_x = 0; ///< zero if the file does not say
    double dpi_y = 0;
};

Header png_header(std::string_view bytes);
Raster decode_png(std::string_view bytes);
Header jpeg_header(std::string_view bytes);
Raster decode_jpeg(std::string_view bytes);
Header tiff_header(std::string_view bytes, int page);
Raster decode_tiff(std::string_view bytes, int page);
Header gif_header(std::string_view bytes);
Header bmp_header(std::string_view bytes);

/// From four bytes a pixel. Grey pictures get one component, and opaque ones no alpha.
Raster from_rgba(std::uint32_t width, std::uint32_t height, std::string_view pixels);

} // namespace quoin::image
