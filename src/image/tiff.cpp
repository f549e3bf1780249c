#include "image/formats.h"

#include <array>
#include <cstring>
#include <memory>
#include <tiffio.h>
#include <vector>

namespace quoin::image {
namespace {

class TiffFile {
public:
    TiffFile(std::string_view bytes, int page) : bytes_(bytes) {
        const auto quiet = [](TIFF*, void*, const char*, const char*, va_list) { return 1; };
        TIFFOpenOptions* options = TIFFOpenOptionsAlloc();
        TIFFOpenOptionsSetErrorHandlerExtR(options, quiet, nullptr);
        TIFFOpenOptionsSetWarningHandlerExtR(options, quiet, nullptr);
        tiff_.reset(TIFFClientOpenExt(
            "picture", "rm", this, read, read, seek, [](thandle_t) { return 0; }, size, nullptr, nullptr, options));
        TIFFOpenOptionsFree(options);
        if (!tiff_ || TIFFSetDirectory(tiff_.get(), static_cast<tdir_t>(page)) == 0) {
            throw Error(tiff_ ? "the TIFF file has no such page" : "the TIFF file is damaged");
        }
    }

    [[nodiscard]] TIFF* get() const { return tiff_.get(); }

    template <class Value>
    [[nodiscard]] Value field(ttag_t tag) const {
        Value value{};
        TIFFGetFieldDefaulted(get(), tag, &value);
        return value;
    }

    [[nodiscard]] Header header() const {
        const auto unit = field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT);
        const double factor = unit == RESUNIT_CENTIMETER ? centimetres_per_inch : (unit == RESUNIT_INCH ? 1 : 0);
        const auto orientation = field<std::uint16_t>(TIFFTAG_ORIENTATION);
        return {.width = field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                .height = field<std::uint32_t>(TIFFTAG_IMAGELENGTH),
                .dpi_x = field<float>(TIFFTAG_XRESOLUTION) * factor,
                .dpi_y = field<float>(TIFFTAG_YRESOLUTION) * factor,
                .orientation = is_orientation(orientation) ? orientation : upright,
                .components = components()};
    }

    [[nodiscard]] int components() const {
        switch (field<std::uint16_t>(TIFFTAG_PHOTOMETRIC)) {
        case PHOTOMETRIC_MINISWHITE:
        case PHOTOMETRIC_MINISBLACK: return 1;
        case PHOTOMETRIC_RGB:
        case PHOTOMETRIC_PALETTE:
        case PHOTOMETRIC_YCBCR: return 3;
        case PHOTOMETRIC_SEPARATED: return 4;
        default: return 0;
        }
    }

private:
    static tmsize_t read(thandle_t handle, void* buffer, tmsize_t count) {
        auto& file = *static_cast<TiffFile*>(handle);
        const std::string_view part =
            file.bytes_.substr(std::min<toff_t>(file.at_, file.bytes_.size()), static_cast<std::size_t>(count));
        std::memcpy(buffer, part.data(), part.size());
        file.at_ += part.size();
        return static_cast<tmsize_t>(part.size());
    }
    static toff_t seek(thandle_t handle, toff_t offset, int whence) {
        auto& file = *static_cast<TiffFile*>(handle);
        return file.at_ = offset + (whence == SEEK_SET ? 0 : (whence == SEEK_CUR ? file.at_ : file.bytes_.size()));
    }
    static toff_t size(thandle_t handle) { return static_cast<TiffFile*>(handle)->bytes_.size(); }

    std::string_view bytes_;
    toff_t at_ = 0;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

constexpr const char* damaged_tiff = "the TIFF file is damaged";

/// Undoes the multiplication of a colour by its alpha.
char without_alpha(std::uint32_t value, std::uint32_t alpha) {
    return static_cast<char>(alpha == 0 ? 0 : std::min(value * 255 / alpha, 255U));
}

/// A scan keeps its one bit a pixel.
bool read_bilevel(const TiffFile& file, Raster& raster) {
    if (file.components() != 1 || file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL) != 1 ||
        file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE) != 1 || TIFFIsTiled(file.get()) != 0) {
        return false;
    }
    raster.components = raster.bits = 1;
    raster.inverted = file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISWHITE;
    const auto row = static_cast<std::size_t>(TIFFScanlineSize(file.get()));
    raster.data.resize(row * raster.height);
    for (std::uint32_t y = 0; y < raster.height; ++y) {
        if (TIFFReadScanline(file.get(), raster.data.data() + (row * y), y) < 0) {
            return false;
        }
    }
    return true;
}

/// Calls `visit(pixel, channel, value)` with the highest 8 bits of every sample. The file is read in blocks, which are
/// strips or tiles, and hold all channels or one.
template <class Visit>
void for_samples(const TiffFile& file, std::uint32_t width, std::uint32_t height, Visit visit) {
    const bool tiled = TIFFIsTiled(file.get()) != 0;
    const bool deep = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE) == 16;
    const std::size_t channels = file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    const std::size_t together = file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG ? channels : 1;
    const std::size_t across = tiled ? file.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width;
    const std::size_t down = tiled ? file.field<std::uint32_t>(TIFFTAG_TILELENGTH)
                                   : std::min(file.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), height);
    // The limit on pixels must bound a tile too. Only a small picture is ever smaller than its tiles.
    if (across * down == 0 || across * down > std::max<std::size_t>(std::size_t{width} * height * 4, 1U << 22U)) {
        throw Error(damaged_tiff);
    }
    std::vector<std::uint16_t> block(across * down * together);
    const auto* const narrow = reinterpret_cast<const std::uint8_t*>(block.data());
    const auto read_block = tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
    const std::size_t columns = (width + across - 1) / across;
    const std::size_t per_plane = columns * ((height + down - 1) / down);
    for (std::size_t number = 0; number < per_plane * (channels / together); ++number) {
        if (read_block(file.get(), static_cast<std::uint32_t>(number), block.data(),
                       static_cast<tmsize_t>(block.size() * (deep ? 2 : 1))) < 0) {
            throw Error(damaged_tiff);
        }
        const std::size_t left = number % columns * across;
        const std::size_t top = number % per_plane / columns * down;
        for (std::size_t y = 0; y < std::min(down, height - top); ++y) {
            for (std::size_t i = 0; i < std::min(across, width - left) * together; ++i) {
                const std::size_t at = (y * across * together) + i;
                visit(((top + y) * width) + left + (i / together), (number / per_plane) + (i % together),
                      static_cast<char>(deep ? block[at] >> 8U : narrow[at]));
            }
        }
    }
}

/// Ink values stay as they are, for the press.
bool read_cmyk(const TiffFile& file, Raster& raster) {
    constexpr int most_channels = 16;
    const auto bits = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
    const auto channels = file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    if (file.components() != 4 || channels < 4 || channels > most_channels || (bits != 8 && bits != 16)) {
        return false;
    }
    std::uint16_t extra_count = 0;
    const std::uint16_t* extras = nullptr;
    TIFFGetField(file.get(), TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    const int extra = extra_count > 0 && channels > 4 ? extras[0] : EXTRASAMPLE_UNSPECIFIED;
    const std::size_t pixels = std::size_t{raster.width} * raster.height;
    raster.components = 4;
    raster.data.resize(pixels * 4);
    raster.alpha.resize(extra != EXTRASAMPLE_UNSPECIFIED ? pixels : 0);
    for_samples(file, raster.width, raster.height, [&](std::size_t pixel, std::size_t channel, char value) {
        if (channel < 4) {
            raster.data[(pixel * 4) + channel] = value;
        } else if (channel == 4 && !raster.alpha.empty()) {
            raster.alpha[pixel] = value;
        }
    });
    for (std::size_t i = 0; extra == EXTRASAMPLE_ASSOCALPHA && i < raster.data.size(); ++i) {
        raster.data[i] =
            without_alpha(static_cast<unsigned char>(raster.data[i]), static_cast<unsigned char>(raster.alpha[i / 4]));
    }
    return true;
}

} // namespace

Header tiff_header(std::string_view bytes, int page) {
    const TiffFile file(bytes, page);
    if (const auto scheme = file.field<std::uint16_t>(TIFFTAG_COMPRESSION); TIFFIsCODECConfigured(scheme) == 0) {
        throw Error("the TIFF file has the unusual compression " + std::to_string(scheme) +
                    "; save it with LZW or Deflate");
    }
    return file.header();
}

std::string tiff_profile(std::string_view bytes, int page) {
    const TiffFile file(bytes, page);
    std::uint32_t size = 0;
    const char* data = nullptr;
    return TIFFGetField(file.get(), TIFFTAG_ICCPROFILE, &size, &data) != 0 ? std::string(data, size) : "";
}

Raster decode_tiff(std::string_view bytes, int page, bool may_pass) {
    const TiffFile file(bytes, page);
    const Header header = file.header();
    if (Raster raster{header.width, header.height};
        read_cmyk(file, raster) || (may_pass && read_bilevel(file, raster))) {
        return raster;
    }
    if (std::array<char, 1024> reason{}; TIFFRGBAImageOK(file.get(), reason.data()) == 0) {
        throw Error("Quoin does not read this kind of TIFF; save it as grey, RGB or CMYK of 8 or 16 bits");
    }
    // Asked for the file's own orientation, libtiff leaves the pixels in their stored order.
    std::vector<std::uint32_t> packed(std::size_t{header.width} * header.height);
    if (TIFFReadRGBAImageOriented(file.get(), header.width, header.height, packed.data(), header.orientation, 1) == 0) {
        throw Error(damaged_tiff);
    }
    std::string pixels;
    pixels.reserve(packed.size() * 4);
    for (const std::uint32_t pixel : packed) { // its colours are multiplied by alpha
        const std::uint32_t alpha = TIFFGetA(pixel);
        for (const std::uint32_t value : {TIFFGetR(pixel), TIFFGetG(pixel), TIFFGetB(pixel)}) {
            pixels += without_alpha(value, alpha);
        }
        pixels += static_cast<char>(alpha);
    }
    return from_rgba(header.width, header.height, pixels);
}

} // namespace quoin::image
