#include "image/svg_raster.h"

#include "image/formats.h"
#include "image/plugin.h"

#include <algorithm>

namespace quoin::image {
namespace {

/// cairo's pictures end at 32,767 pixels, and it adds a margin to those that it scales down.
constexpr std::uint32_t longest_side = 30'000;

/// Most profiles are a form of sRGB, and a picture with one of those can stay as it is.
bool changes_colors(const std::string& profile, int components) {
    if (components == 4) {
        return true;
    }
    constexpr int step = 51;
    constexpr int tolerance = 2;
    std::string samples;
    std::string expected;
    for (int i = 0; i < (components == 1 ? 6 : 6 * 6 * 6); ++i) {
        const std::string color{static_cast<char>(i % 6 * step), static_cast<char>(i / 6 % 6 * step),
                                static_cast<char>(i / 36 * step)};
        samples += color.substr(0, static_cast<std::size_t>(components));
        expected += components == 1 ? std::string(3, color[0]) : color;
    }
    return !std::ranges::equal(convert({Conversion::samples_to_srgb, samples, profile}).bytes, expected,
                               [](unsigned char a, unsigned char b) { return std::abs(a - b) <= tolerance; });
}

/// Without a profile, each ink simply takes away its part of the light.
std::string rgb_of_inks(std::string_view inks) {
    std::string rgb;
    for (std::size_t at = 0; at < inks.size(); at += 4) {
        const auto light = [&](std::size_t ink) { return 255 - static_cast<unsigned char>(inks[at + ink]); };
        for (std::size_t ink = 0; ink < 3; ++ink) {
            rgb += static_cast<char>(light(ink) * light(3) / 255);
        }
    }
    return rgb;
}

/// Each new pixel is the mean of the old ones that it covers.
void resample(Raster& raster, std::size_t width, std::size_t height) {
    const auto resampled = [&](const std::string& samples, std::size_t channels) {
        std::string result(samples.empty() ? 0 : width * height * channels, '\0');
        for (std::size_t i = 0; i < result.size(); ++i) {
            const std::size_t column = i / channels % width;
            const std::size_t row = i / channels / width;
            std::size_t sum = 0;
            std::size_t count = 0;
            for (std::size_t y = row * raster.height / height; y < (row + 1) * raster.height / height; ++y) {
                for (std::size_t x = column * raster.width / width; x < (column + 1) * raster.width / width; ++x) {
                    sum += static_cast<unsigned char>(samples[(((y * raster.width) + x) * channels) + (i % channels)]);
                    ++count;
                }
            }
            result[i] = static_cast<char>(sum / std::max<std::size_t>(count, 1));
        }
        return result;
    };
    raster.data = resampled(raster.data, static_cast<std::size_t>(raster.components));
    raster.alpha = resampled(raster.alpha, 1);
    raster.width = static_cast<std::uint32_t>(width);
    raster.height = static_cast<std::uint32_t>(height);
}

std::string as_srgb_png(const Picture& picture, bool applies_profile) {
    Raster raster = decode_samples(picture);
    if (std::max(raster.width, raster.height) > longest_side) {
        resample(raster, std::min(raster.width, longest_side), std::min(raster.height, longest_side));
    }
    if (applies_profile && !raster.profile.empty()) {
        raster.data = convert({Conversion::samples_to_srgb, raster.data, raster.profile}).bytes;
        raster.components = 3;
    } else if (raster.components == 4) {
        raster.data = rgb_of_inks(raster.data);
        raster.components = 3;
    }
    return encode_png(raster);
}

} // namespace

EmbeddedRaster embed_raster(std::string bytes, const Library::Settings& settings, Losses& losses) {
    Picture picture = identify_raster(bytes, 0, settings);
    picture.bytes = std::move(bytes);
    const Header header = header_of(picture.format, picture.bytes, 0);
    bool applies_profile = false;
    try {
        const std::string profile = profile_of(picture);
        applies_profile = !profile.empty() && changes_colors(profile, header.components);
    } catch (const Error& error) {
        losses.insert(std::string("the colour profile of a picture is not used, so its colours may shift: ") +
                      error.what());
    }
    const bool sideways = lies_sideways(header.orientation);
    EmbeddedRaster result{.width = sideways ? header.height : header.width,
                          .height = sideways ? header.width : header.height,
                          .orientation = header.orientation,
                          .is_resampled = std::max(header.width, header.height) > longest_side};
    const bool stays = !applies_profile && !result.is_resampled;
    if (stays && picture.format == Format::jpeg && header.components != 4) {
        result.uri = "data:image/jpeg;base64," + to_base64(picture.bytes);
    } else if (stays && picture.format == Format::png) {
        decode_samples(picture); // librsvg would skip a damaged one and say nothing
        result.uri = "data:image/png;base64," + to_base64(picture.bytes);
    } else {
        result.uri = "data:image/png;base64," + to_base64(as_srgb_png(picture, applies_profile));
    }
    return result;
}

} // namespace quoin::image
