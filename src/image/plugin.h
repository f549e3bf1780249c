// Conversions that need librsvg or gdk-pixbuf. Linking those would double the start-up time of every run, so they live
// in a module that is loaded on first use.
#pragma once

#include <string>
#include <string_view>

namespace quoin::image {

enum class Conversion : std::uint8_t { svg_to_pdf, raster_to_rgba };

struct Converted {
    double width = 0; ///< in points or pixels
    double height = 0;
    std::string bytes; ///< or, on failure, the reason
};

/// Throws `Error`.
Converted convert(Conversion conversion, std::string_view bytes);

/// The module's one entry.
extern "C" [[gnu::visibility("default")]] bool quoin_convert_1(Conversion conversion, std::string_view bytes,
                                                               Converted& result);

} // namespace quoin::image
