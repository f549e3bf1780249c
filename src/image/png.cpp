#include "image/formats.h"

#include <png.h>
#include <zlib.h>

namespace quoin::image {
namespace {

constexpr std::size_t signature_size = 8;
constexpr double metres_per_inch = 0.0254;

std::uint32_t big_endian(std::string_view bytes, std::size_t at) {
    if (at + 4 > bytes.size()) {
        throw Error("the PNG file is cut short");
    }
    return png_get_uint_32(reinterpret_cast<png_const_bytep>(bytes.data() + at));
}

/// Calls `visit(name, data, checksum)` for each chunk until it returns false.
template <class Visit>
void for_chunks(std::string_view bytes, Visit visit) {
    for (std::size_t at = signature_size;;) {
        const std::size_t size = big_endian(bytes, at);
        const std::uint32_t checksum = big_endian(bytes, at + 8 + size);
        const std::string_view name = bytes.substr(at + 4, 4);
        if (name == "IEND" || !visit(name, bytes.substr(at + 8, size), checksum)) {
            return;
        }
        at += size + 12;
    }
}

Raster decode_fully(std::string_view bytes) {
    png_image image{.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()) != 0) {
        image.format = PNG_FORMAT_RGBA;
        image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        std::string pixels(std::size_t{image.width} * image.height * 4, '\0');
        if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) != 0) {
            return from_rgba(image.width, image.height, pixels);
        }
    }
    throw Error(std::string("the PNG file is damaged: ") + image.message);
}

} // namespace

Header png_header(std::string_view bytes) {
    Header header{big_endian(bytes, 16), big_endian(bytes, 20)};
    for_chunks(bytes, [&](std::string_view name, std::string_view data, std::uint32_t) {
        if (name == "pHYs" && data.size() == 9 && data[8] == PNG_RESOLUTION_METER) {
            header.dpi_x = std::round(big_endian(data, 0) * metres_per_inch * 10) / 10;
            header.dpi_y = std::round(big_endian(data, 4) * metres_per_inch * 10) / 10;
        }
        return name != "IDAT";
    });
    return header;
}

/// PDF understands PNG's compressed rows, so an opaque picture is passed on as it is.
Raster decode_png(std::string_view bytes) {
    Raster raster{big_endian(bytes, 16), big_endian(bytes, 20), Raster::Coding::png};
    bool passes = false;
    bool indexed = false;
    for_chunks(bytes, [&](std::string_view name, std::string_view data, std::uint32_t checksum) {
        if (name == "IHDR" && data.size() == 13) {
            raster.bits = static_cast<unsigned char>(data[8]);
            raster.components = data[9] == PNG_COLOR_TYPE_RGB ? 3 : 1;
            indexed = data[9] == PNG_COLOR_TYPE_PALETTE;
            passes = (indexed || data[9] == PNG_COLOR_TYPE_RGB || data[9] == PNG_COLOR_TYPE_GRAY) &&
                     (raster.bits == 1 || raster.bits == 2 || raster.bits == 4 || raster.bits == 8) &&
                     data[12] == PNG_INTERLACE_NONE;
        } else if (name == "PLTE" && indexed) {
            raster.palette = data;
        } else if (name == "IDAT") {
            raster.data += data;
        }
        return passes = passes && name != "tRNS" &&
                        crc32_z(0, reinterpret_cast<const Bytef*>(name.data()), data.size() + 4) == checksum;
    });
    return passes && !raster.data.empty() && indexed == (raster.palette.size() >= 3) ? raster : decode_fully(bytes);
}

} // namespace quoin::image
