#include "image/picture.h"

#include "image/formats.h"
#include "image/plugin.h"
#include "image/profile.h"

namespace quoin::image {
namespace {

std::string stored_profile(const Picture& picture) {
    switch (picture.format) {
    case Format::png: return png_profile(picture.bytes);
    case Format::jpeg: return jpeg_profile(picture.bytes);
    case Format::tiff: return tiff_profile(picture.bytes, picture.page);
    case Format::webp: return webp_profile(picture.bytes);
    default: return picture.bytes.starts_with("BM") ? bmp_profile(picture.bytes) : "";
    }
}

Raster decode_format(const Picture& picture, bool may_pass, bool has_profile) {
    switch (picture.format) {
    case Format::png: return decode_png(picture.bytes, may_pass, has_profile);
    case Format::jpeg: return decode_jpeg(picture.bytes, may_pass);
    case Format::tiff: return decode_tiff(picture.bytes, picture.page, may_pass);
    case Format::webp: return decode_webp(picture.bytes);
    default: {
        const Converted pixels = convert({Conversion::raster_to_rgba, picture.bytes});
        return from_rgba(static_cast<std::uint32_t>(pixels.width), static_cast<std::uint32_t>(pixels.height),
                         pixels.bytes);
    }
    }
}

Raster decode_with_profile(const Picture& picture, bool may_pass) {
    std::string profile;
    std::string fault;
    try {
        profile = profile_of(picture);
    } catch (const Error& error) {
        fault = error.what();
    }
    Raster raster = decode_format(picture, may_pass, !profile.empty());
    const int components = raster.palette.empty() ? raster.components : 3;
    const int wanted = profile.empty() ? components : header_of(picture.format, picture.bytes, picture.page).components;
    if (components == 1 && wanted == 3 && raster.coding == Raster::Coding::plain) {
        // `from_rgba` found only greys, but they are those of an RGB profile.
        std::string triples;
        triples.reserve(raster.data.size() * 3);
        for (const char grey : raster.data) {
            triples.append(3, grey);
        }
        raster.data = std::move(triples);
        raster.components = 3;
    } else if (components != wanted) {
        profile.clear();
        fault = "it does not suit the picture's colours";
    }
    raster.profile = std::move(profile);
    raster.profile_fault = std::move(fault);
    return raster;
}

} // namespace

Header header_of(Format format, std::string_view bytes, int page) {
    switch (format) {
    case Format::png: return png_header(bytes);
    case Format::jpeg: return jpeg_header(bytes);
    case Format::tiff: return tiff_header(bytes, page);
    case Format::webp: return webp_header(bytes);
    default: return bytes.starts_with("BM") ? bmp_header(bytes) : gif_header(bytes);
    }
}

std::string profile_of(const Picture& picture) {
    std::string profile = stored_profile(picture);
    if (profile.empty()) {
        return profile;
    }
    return checked_profile(std::move(profile), header_of(picture.format, picture.bytes, picture.page).components);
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
    return decode_with_profile(picture, true);
}

Raster decode_samples(const Picture& picture) {
    return decode_with_profile(picture, false);
}

} // namespace quoin::image
