// What the headers of GIF and BMP files say. The plug-in decodes their pixels.
#include "image/bytes.h"
#include "image/formats.h"

namespace quoin::image {

Header gif_header(std::string_view bytes) {
    return {little_endian(bytes, 6, 2), little_endian(bytes, 8, 2)};
}

Header bmp_header(std::string_view bytes) {
    constexpr std::uint32_t oldest_header = 12;
    if (little_endian(bytes, 14, 4) == oldest_header) {
        return {little_endian(bytes, 18, 2), little_endian(bytes, 20, 2)};
    }
    const std::uint32_t height = little_endian(bytes, 22, 4); // negative where the rows run downwards
    const Header header{little_endian(bytes, 18, 4), std::min(height, 0 - height),
                        std::round(little_endian(bytes, 38, 4) * 0.0254),
                        std::round(little_endian(bytes, 42, 4) * 0.0254)};
    // The decoder would leave the missing rows undefined, and say nothing.
    const std::uint64_t row = std::uint64_t{header.width} * little_endian(bytes, 28, 2) / 8;
    const std::uint32_t compression = little_endian(bytes, 30, 4);
    const bool run_length = compression == 1 || compression == 2;
    if (little_endian(bytes, 10, 4) + (run_length ? little_endian(bytes, 34, 4) : row * header.height) > bytes.size()) {
        throw Error("the BMP file is cut short");
    }
    return header;
}

std::string bmp_profile(std::string_view bytes) {
    constexpr std::size_t header = 14;
    constexpr std::uint32_t fifth_header_size = 124;
    // The colour space is "MBED", written as a little-endian number.
    if (little_endian(bytes, header) < fifth_header_size ||
        little_endian(bytes, header + 56) != big_endian("MBED", 0)) {
        return {};
    }
    const std::size_t start = header + little_endian(bytes, header + 112);
    return std::string(bytes.substr(std::min(start, bytes.size()), little_endian(bytes, header + 116)));
}

} // namespace quoin::image
