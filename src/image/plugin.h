// Conversions that need librsvg, gdk-pixbuf or Little CMS. Linking those would double the start-up time of every run,
// so they live in a module that is loaded on first use.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace quoin::image {

enum class Conversion : std::uint8_t {
    svg_to_pdf,
    raster_to_rgba,
    samples_to_srgb,      ///< 8 bits each, in the colour space of the request's profile
    profile_to_version_2, ///< fails unless the ICC profile consists of curves and a matrix
};

struct Request {
    Conversion conversion;
    std::string_view bytes;
    std::string_view profile;
    void* fonts = nullptr; ///< an `FcConfig` for SVG text; null for the system's
};

struct Converted {
    double width = 0; ///< in points or pixels
    double height = 0;
    std::string bytes; ///< or, on failure, the reason
};

/// Throws `Error`.
Converted convert(const Request& request);

/// The module's one entry.
extern "C" [[gnu::visibility("default")]] bool quoin_convert_2(const Request& request, Converted& result);

} // namespace quoin::image
