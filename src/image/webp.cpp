// A WebP file is a RIFF container (RFC 9649, section 2). libwebp decodes its pixels, lossy or lossless.
#include "image/bytes.h"
#include "image/formats.h"

#include <webp/decode.h>

namespace quoin::image {
namespace {

constexpr const char* damaged_webp = "the WebP file is damaged";

/// The data of the first chunk of that name, or nothing.
std::string_view webp_chunk(std::string_view bytes, std::string_view name) {
    for (std::size_t at = 12; at + 8 <= bytes.size();) {
        const std::size_t size = little_endian(bytes, at + 4);
        if (bytes.substr(at, 4) == name) {
            return bytes.substr(at + 8, size);
        }
        at += 8 + size + (size % 2);
    }
    return {};
}

WebPBitstreamFeatures features_of(std::string_view bytes) {
    WebPBitstreamFeatures features{};
    if (WebPGetFeatures(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), &features) !=
        VP8_STATUS_OK) {
        throw Error(damaged_webp);
    }
    return features;
}

} // namespace

Header webp_header(std::string_view bytes) {
    const WebPBitstreamFeatures features = features_of(bytes);
    Header header{static_cast<std::uint32_t>(features.width), static_cast<std::uint32_t>(features.height)};
    apply_exif(webp_chunk(bytes, "EXIF"), header);
    return header;
}

std::string webp_profile(std::string_view bytes) {
    return std::string(webp_chunk(bytes, "ICCP"));
}

Raster decode_webp(std::string_view bytes) {
    const WebPBitstreamFeatures canvas = features_of(bytes);
    const std::size_t row_size = static_cast<std::size_t>(canvas.width) * 4;
    std::string pixels(row_size * static_cast<std::size_t>(canvas.height), '\0');
    std::size_t start = 0;
    if (canvas.has_animation != 0) { // its first frame may cover only a part of the canvas
        constexpr std::size_t frame_header_size = 16;
        const std::string_view frame = webp_chunk(bytes, "ANMF");
        const std::size_t left = std::size_t{little_endian(frame, 0, 3)} * 2;
        const std::size_t top = std::size_t{little_endian(frame, 3, 3)} * 2;
        start = std::min((top * row_size) + (left * 4), pixels.size());
        bytes = frame.substr(std::min(frame_header_size, frame.size()));
    }
    if (WebPDecodeRGBAInto(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                           reinterpret_cast<std::uint8_t*>(pixels.data() + start), pixels.size() - start,
                           static_cast<int>(row_size)) == nullptr) {
        throw Error(damaged_webp);
    }
    return from_rgba(static_cast<std::uint32_t>(canvas.width), static_cast<std::uint32_t>(canvas.height), pixels);
}

} // namespace quoin::image
