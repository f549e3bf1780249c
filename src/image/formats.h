// The raster formats. Every function throws `Error` on a damaged file.
#pragma once

#include "image/orientation.h"
#include "image/picture.h"

#include <string_view>

namespace quoin::image {

constexpr double centimetres_per_inch = 2.54;

/// Widths and heights are those of the stored pixels, whatever their orientation.
struct Header {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    double dpi_x = 0; ///< zero if the file does not say
    double dpi_y = 0;
    int orientation = upright;
    int components = 3; ///< of its colour space: grey, RGB or CMYK; zero for any other
};

// A `_profile` function gives the ICC profile unchecked, or nothing if the file has none.

Header png_header(std::string_view bytes);
std::string png_profile(std::string_view bytes);
/// With `may_pass`, the rows stay compressed if PDF can take them so. Without a profile, decoding corrects for gamma.
Raster decode_png(std::string_view bytes, bool may_pass, bool has_profile);
/// From plain grey or RGB samples.
std::string encode_png(const Raster& raster);

Header jpeg_header(std::string_view bytes);
std::string jpeg_profile(std::string_view bytes);
Raster decode_jpeg(std::string_view bytes, bool may_pass);

Header tiff_header(std::string_view bytes, int page);
std::string tiff_profile(std::string_view bytes, int page);
Raster decode_tiff(std::string_view bytes, int page, bool may_pass);

Header webp_header(std::string_view bytes);
std::string webp_profile(std::string_view bytes);
Raster decode_webp(std::string_view bytes);

Header gif_header(std::string_view bytes);
Header bmp_header(std::string_view bytes);
std::string bmp_profile(std::string_view bytes);

/// The header of a picture of any of these formats.
Header header_of(Format format, std::string_view bytes, int page);
/// Its ICC profile, or nothing. Throws `Error` if that is damaged or does not suit the picture.
std::string profile_of(const Picture& picture);

/// Takes the orientation from an Exif block, and the resolution if the header has none. A damaged block says nothing.
void apply_exif(std::string_view exif, Header& header);

/// From four bytes a pixel. Grey pictures get one component, and opaque ones no alpha.
Raster from_rgba(std::uint32_t width, std::uint32_t height, std::string_view pixels);

} // namespace quoin::image
