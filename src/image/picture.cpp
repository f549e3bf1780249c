#include "image/picture.h"

#include "image/formats.h"
#include "image/plugin.h"

namespace quoin::image {
namespace {

std::uint32_t little_endian(std::string_view bytes, std::size_t at, std::size_t size) {
    if (at + size > bytes.size()) {
        throw Error("the file is cut short");
    }
    std::uint32_t value = 0;
    while (size > 0) {
        value = (value << 8U) | static_cast<unsigned char>(bytes[at + --size]);
    }
    return value;
}

} // namespace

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

Raster from_rgba(std::uint32_t width, std::uint32_t height, std::string_view pixels) {
    bool grey = true;
    bool opaque = true;
    for (std::size_t i = 0; i < pixels.size(); i += 4) {
        grey = grey && pixels[i] == pixels[i + 1] && pixels[i] == pixels[i + 2];
        opaque = opaque && pixels[i + 3] == '\xFF';
    }
    Raster raster{.width = width, .height = height, .components = grey ? 1 : 3};
    raster.data.resize(pixels.size() / 4 * (grey ? 1 : 3));
    raster.alpha.resize(opaque ? 0 : pixels.size() / 4);
    char* out = raster.data.data();
    for (std::size_t i = 0; i < pixels.size(); i += 4) {
        *out++ = pixels[i];
        if (!grey) {
            *out++ = pixels[i + 1];
            *out++ = pixels[i + 2];
        }
        if (!opaque) {
            raster.alpha[i / 4] = pixels[i + 3];
        }
    }
    return raster;
}

Raster decode(const Picture& picture) {
    switch (picture.format) {
    case Format::png: return decode_png(picture.bytes);
    case Format::jpeg: return decode_jpeg(picture.bytes);
    case Format::tiff: return decode_tiff(picture.bytes, picture.page);
    default: {
        const Converted pixels = convert(Conversion::raster_to_rgba, picture.bytes);
        return from_rgba(static_cast<std::uint32_t>(pixels.width), static_cast<std::uint32_t>(pixels.height),
                         pixels.bytes);
    }
    }
}

} // namespace quoin::image
