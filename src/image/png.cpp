#include "image/bytes.h"
#include "image/formats.h"
#include "image/inflate.h"
#include "image/profile.h"

#include <png.h>
#include <zlib.h>

namespace quoin::image {
namespace {

constexpr std::size_t signature_size = 8;
constexpr std::size_t chunk_frame = 12; ///< its length, name and checksum
constexpr double metres_per_inch = 0.0254;

/// Calls `visit(name, data, checksum)` for each whole chunk until it returns false. False if the file is cut short.
template <class Visit>
bool for_chunks(std::string_view bytes, Visit visit) {
    for (std::size_t at = signature_size; at + chunk_frame <= bytes.size();) {
        const std::size_t size = big_endian(bytes, at);
        if (at + chunk_frame + size > bytes.size()) {
            break;
        }
        const std::string_view name = bytes.substr(at + 4, 4);
        if (name == "IEND" || !visit(name, bytes.substr(at + 8, size), big_endian(bytes, at + 8 + size))) {
            return true;
        }
        at += size + chunk_frame;
    }
    return false;
}

/// libpng would correct the samples by these chunks, and a reader would correct them again by the profile.
std::string without_color_chunks(std::string_view bytes) {
    std::string rest(bytes.substr(0, signature_size));
    for_chunks(bytes, [&](std::string_view name, std::string_view data, std::uint32_t) {
        if (name != "gAMA" && name != "cHRM" && name != "sRGB" && name != "iCCP") {
            rest.append(name.data() - 4, data.size() + chunk_frame);
        }
        return true;
    });
    return rest;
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
    Header header{.width = big_endian(bytes, 16),
                  .height = big_endian(bytes, 20),
                  .components = (big_endian(bytes, 25, 1) & PNG_COLOR_MASK_COLOR) != 0 ? 3 : 1};
    std::string_view exif;
    for_chunks(bytes, [&](std::string_view name, std::string_view data, std::uint32_t) {
        if (name == "pHYs" && data.size() == 9 && data[8] == PNG_RESOLUTION_METER) {
            header.dpi_x = std::round(big_endian(data, 0) * metres_per_inch * 10) / 10;
            header.dpi_y = std::round(big_endian(data, 4) * metres_per_inch * 10) / 10;
        }
        exif = name == "eXIf" ? data : exif;
        return true;
    });
    apply_exif(exif, header);
    return header;
}

std::string png_profile(std::string_view bytes) {
    std::optional<std::string> profile = "";
    for_chunks(bytes, [&](std::string_view name, std::string_view data, std::uint32_t) {
        if (name == "iCCP") { // a name, a zero and the method of compression come first
            const std::size_t name_size = std::min(data.find('\0'), data.size());
            profile = inflated(data.substr(std::min(name_size + 2, data.size())), largest_profile);
        }
        return name != "iCCP" && name != "IDAT";
    });
    if (!profile) {
        throw Error("it is too large");
    }
    return *profile;
}

/// PDF understands PNG's compressed rows, so an opaque picture is passed on as it is.
Raster decode_png(std::string_view bytes, bool may_pass, bool has_profile) {
    Raster raster{big_endian(bytes, 16), big_endian(bytes, 20), Raster::Coding::png};
    bool passes = false;
    bool indexed = false;
    const bool is_whole = for_chunks(bytes, [&](std::string_view name, std::string_view data, std::uint32_t checksum) {
        if (name == "IHDR" && data.size() == 13) {
            raster.bits = static_cast<unsigned char>(data[8]);
            raster.components = data[9] == PNG_COLOR_TYPE_RGB ? 3 : 1;
            indexed = data[9] == PNG_COLOR_TYPE_PALETTE;
            passes = (indexed || data[9] == PNG_COLOR_TYPE_RGB || data[9] == PNG_COLOR_TYPE_GRAY) &&
                     (raster.bits == 1 || raster.bits == 2 || raster.bits == 4 || raster.bits == 8) &&
                     data[12] == PNG_INTERLACE_NONE && may_pass;
        } else if (name == "PLTE" && indexed) {
            raster.palette = data;
        } else if (name == "IDAT") {
            raster.data += data;
        }
        return passes = passes && name != "tRNS" &&
                        crc32_z(0, reinterpret_cast<const Bytef*>(name.data()), data.size() + 4) == checksum;
    });
    if (is_whole && passes && !raster.data.empty() && indexed == (raster.palette.size() >= 3)) {
        return raster;
    }
    return has_profile ? decode_fully(without_color_chunks(bytes)) : decode_fully(bytes);
}

std::string encode_png(const Raster& raster) {
    const auto components = static_cast<std::size_t>(raster.components);
    std::string with_alpha;
    for (std::size_t i = 0; i < raster.alpha.size(); ++i) {
        with_alpha.append(raster.data, i * components, components) += raster.alpha[i];
    }
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = raster.width,
                    .height = raster.height,
                    .format = (components == 3 ? PNG_FORMAT_FLAG_COLOR : 0) |
                              (raster.alpha.empty() ? 0 : PNG_FORMAT_FLAG_ALPHA),
                    .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(size, '\0');
    const std::string& pixels = raster.alpha.empty() ? raster.data : with_alpha;
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data(), 0, nullptr) == 0) {
        throw Error(image.message);
    }
    bytes.resize(size);
    return bytes;
}

} // namespace quoin::image
