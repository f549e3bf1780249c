// A picture as layout knows it, and its pixels as PDF needs them.
#pragma once

#include "base/diagnostics.h"
#include "base/geometry.h"

#include <string>

namespace quoin::image {

enum class Format : std::uint8_t {
    missing, ///< drawn as a placeholder
    png,
    jpeg,
    tiff,
    webp,
    other_raster, ///< GIF and BMP
    pdf,          ///< SVG becomes this too
};

struct Picture {
    Format format = Format::missing;
    Size size; ///< when it stands upright
    std::string bytes;
    int page = 0;        ///< of a PDF or TIFF file, from 0
    int orientation = 1; ///< of the stored pixels; see orientation.h
};

struct Raster {
    enum class Coding : std::uint8_t { plain, png, jpeg };

    std::uint32_t width = 0;
    std::uint32_t height = 0;
    Coding coding = Coding::plain; ///< `png` is a zlib stream of filtered rows
    int components = 3;            ///< grey or an index, RGB, or CMYK
    int bits = 8;
    bool inverted = false;
    std::string palette; ///< RGB triples
    std::string data;
    std::string alpha;         ///< plain, 8 bits; empty if all is opaque
    std::string profile;       ///< a sound ICC profile that suits the colours, or empty
    std::string profile_fault; ///< why the file's profile is not used
};

/// The pixels as they are stored, not turned upright. Throws `Error` if the picture is damaged.
Raster decode(const Picture& picture);
/// The same, but always plain: 8 bits, no palette and not inverted.
Raster decode_samples(const Picture& picture);

} // namespace quoin::image
