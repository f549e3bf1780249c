// An Exif block is a small TIFF file. Its first directory describes the picture, and its second the thumbnail.
#include "image/bytes.h"
#include "image/formats.h"

#include <map>

namespace quoin::image {
namespace {

/// The tags of the first directory that hold one unsigned number (TIFF 6.0, section 2), as far as it can be read.
std::map<std::uint32_t, double> numbers_of(std::string_view exif) {
    constexpr std::size_t entry_size = 12;
    constexpr std::uint32_t short_type = 3;
    constexpr std::uint32_t long_type = 4;
    constexpr std::uint32_t rational_type = 5;
    const auto number = [&](std::size_t at, std::size_t size) { return number_at(exif, at, size, exif[0] == 'M'); };
    std::map<std::uint32_t, double> numbers;
    if (exif.size() < 8 || !(exif.starts_with("II") || exif.starts_with("MM"))) {
        return numbers;
    }
    const std::size_t directory = number(4, 4);
    const std::size_t count = directory + 2 <= exif.size() ? number(directory, 2) : 0;
    for (std::size_t i = 0, at = directory + 2; i < count && at + entry_size <= exif.size(); ++i, at += entry_size) {
        const std::uint32_t tag = number(at, 2);
        const std::uint32_t type = number(at + 2, 2);
        const std::size_t offset = number(at + 8, 4);
        if (type == short_type || type == long_type) {
            numbers[tag] = number(at + 8, type == short_type ? 2 : 4);
        } else if (type == rational_type && offset + 8 <= exif.size() && number(offset + 4, 4) != 0) {
            numbers[tag] = static_cast<double>(number(offset, 4)) / number(offset + 4, 4);
        }
    }
    return numbers;
}

} // namespace

void apply_exif(std::string_view exif, Header& header) {
    constexpr std::uint32_t orientation = 274;
    constexpr std::uint32_t x_resolution = 282;
    constexpr std::uint32_t y_resolution = 283;
    constexpr std::uint32_t resolution_unit = 296;
    constexpr double inch = 2;
    constexpr double centimetre = 3;
    // JPEG requires this label, and some programs copy it into other formats.
    constexpr std::string_view label("Exif\0\0", 6);
    auto numbers = numbers_of(exif.substr(exif.starts_with(label) ? label.size() : 0));
    if (is_orientation(numbers[orientation])) {
        header.orientation = static_cast<int>(numbers[orientation]);
    }
    const double unit = numbers.try_emplace(resolution_unit, inch).first->second;
    if (header.dpi_x < 2 && (unit == inch || unit == centimetre)) {
        const double factor = unit == inch ? 1 : centimetres_per_inch;
        header.dpi_x = numbers[x_resolution] * factor;
        header.dpi_y = numbers.try_emplace(y_resolution, numbers[x_resolution]).first->second * factor;
    }
}

} // namespace quoin::image
