#include "image/formats.h"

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
        const double factor = unit == RESUNIT_CENTIMETER ? 2.54 : (unit == RESUNIT_INCH ? 1 : 0);
        return {field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), field<std::uint32_t>(TIFFTAG_IMAGELENGTH),
                field<float>(TIFFTAG_XRESOLUTION) * factor, field<float>(TIFFTAG_YRESOLUTION) * factor};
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

/// Ink values and bilevel scans keep their own form.
bool read_as_stored(const TiffFile& file, Raster& raster) {
    const auto photometric = file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
    raster.components = file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    raster.bits = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
    raster.inverted = photometric == PHOTOMETRIC_MINISWHITE;
    const bool cmyk = photometric == PHOTOMETRIC_SEPARATED && raster.components == 4 && raster.bits == 8;
    const bool bilevel = photometric <= PHOTOMETRIC_MINISBLACK && raster.components == 1 && raster.bits == 1;
    if (!(cmyk || bilevel) || TIFFIsTiled(file.get()) != 0 ||
        file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) != PLANARCONFIG_CONTIG) {
        return false;
    }
    const auto row = static_cast<std::size_t>(TIFFScanlineSize(file.get()));
    raster.data.resize(row * raster.height);
    for (std::uint32_t y = 0; y < raster.height; ++y) {
        if (TIFFReadScanline(file.get(), raster.data.data() + (row * y), y) < 0) {
            return false;
        }
    }
    return true;
}

} // namespace

Header tiff_header(std::string_view bytes, int page) {
    return TiffFile(bytes, page).header();
}

Raster decode_tiff(std::string_view bytes, int page) {
    const TiffFile file(bytes, page);
    const Header header = file.header();
    if (Raster raster{header.width, header.height}; read_as_stored(file, raster)) {
        return raster;
    }
    std::vector<std::uint32_t> packed(std::size_t{header.width} * header.height);
    if (TIFFReadRGBAImageOriented(file.get(), header.width, header.height, packed.data(), ORIENTATION_TOPLEFT, 1) ==
        0) {
        throw Error("the TIFF file is damaged");
    }
    std::string pixels;
    pixels.reserve(packed.size() * 4);
    for (const std::uint32_t pixel : packed) { // its colours are multiplied by alpha
        const std::uint32_t alpha = TIFFGetA(pixel);
        for (const std::uint32_t value : {TIFFGetR(pixel), TIFFGetG(pixel), TIFFGetB(pixel)}) {
            pixels += static_cast<char>(alpha == 0 ? 0 : std::min(value * 255 / alpha, 255U));
        }
        pixels += static_cast<char>(alpha);
    }
    return from_rgba(header.width, header.height, pixels);
}

} // namespace quoin::image
