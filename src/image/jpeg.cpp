// JPEG data goes into the PDF as it is, so mostly only its header is read.
#include "image/bytes.h"
#include "image/formats.h"

#include <csetjmp>
#include <cstdio>
#include <map>

// It needs <cstdio> first.
#include <jpeglib.h>

namespace quoin::image {
namespace {

class JpegFile {
public:
    explicit JpegFile(std::string_view bytes) {
        reader.err = jpeg_std_error(&errors_);
        reader.client_data = this;
        errors_.error_exit = [](j_common_ptr common) {
            std::longjmp(static_cast<JpegFile*>(common->client_data)->escape_, 1);
        };
        errors_.output_message = [](j_common_ptr) {};
        attempt([&] {
            jpeg_create_decompress(&reader);
            jpeg_mem_src(&reader, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
            jpeg_save_markers(&reader, exif_marker, 0xFFFF);
            jpeg_save_markers(&reader, profile_marker, 0xFFFF);
            jpeg_read_header(&reader, TRUE);
        });
    }
    ~JpegFile() { jpeg_destroy_decompress(&reader); }
    JpegFile(const JpegFile&) = delete;
    JpegFile& operator=(const JpegFile&) = delete;

    /// libjpeg leaves `calls` by a jump if it fails, so they must own nothing.
    template <class Calls>
    void attempt(Calls calls) {
        if (setjmp(escape_) != 0) {
            jpeg_destroy_decompress(&reader);
            throw Error("the JPEG file is damaged, or is lossless or 12 bits deep; save it as an ordinary JPEG");
        }
        calls();
    }

    /// What follows the label in each segment that has that marker and label.
    [[nodiscard]] std::vector<std::string_view> segments(int marker, std::string_view label) const {
        std::vector<std::string_view> found;
        for (const jpeg_marker_struct* each = reader.marker_list; each != nullptr; each = each->next) {
            const std::string_view data(reinterpret_cast<const char*>(each->data), each->data_length);
            if (each->marker == marker && data.starts_with(label)) {
                found.push_back(data.substr(label.size()));
            }
        }
        return found;
    }

    static constexpr int exif_marker = JPEG_APP0 + 1;
    static constexpr int profile_marker = JPEG_APP0 + 2;
    jpeg_decompress_struct reader{};

private:
    jpeg_error_mgr errors_{};
    std::jmp_buf escape_{};
};

} // namespace

Header jpeg_header(std::string_view bytes) {
    const JpegFile file(bytes);
    const jpeg_decompress_struct& reader = file.reader;
    if (reader.arith_code != 0 || reader.data_precision != 8 || reader.num_components == 2 ||
        reader.num_components > 4) {
        throw Error("PDF does not allow this kind of JPEG; save it as a baseline or progressive one");
    }
    const std::string_view scans = bytes.substr(bytes.size() - std::min(reader.src->bytes_in_buffer, bytes.size()));
    if (scans.rfind("\xFF\xD9") == std::string_view::npos) {
        throw Error("the JPEG file is cut short");
    }
    const double unit = reader.density_unit == 2 ? centimetres_per_inch : reader.density_unit;
    Header header{.width = reader.image_width,
                  .height = reader.image_height,
                  .dpi_x = reader.X_density * unit,
                  .dpi_y = reader.Y_density * unit,
                  .components = reader.num_components};
    if (const auto blocks = file.segments(JpegFile::exif_marker, {"Exif\0\0", 6}); !blocks.empty()) {
        apply_exif(blocks.front(), header);
    }
    return header;
}

/// A segment holds at most 64 KB, so each begins with its number and the count of all (ICC.1, annex B.4).
std::string jpeg_profile(std::string_view bytes) {
    const JpegFile file(bytes);
    std::map<std::uint32_t, std::string_view> parts;
    for (const std::string_view segment : file.segments(JpegFile::profile_marker, {"ICC_PROFILE\0", 12})) {
        const std::uint32_t number = big_endian(segment, 0, 2) / 256;
        parts.emplace(number, segment.substr(2));
    }
    std::string profile;
    for (const auto& [number, part] : parts) {
        profile += part;
    }
    return profile; // if a part is missing, it is shorter than it says
}

Raster decode_jpeg(std::string_view bytes, bool may_pass) {
    JpegFile file(bytes);
    jpeg_decompress_struct& reader = file.reader;
    Raster raster{.width = reader.image_width, .height = reader.image_height, .components = reader.num_components};
    // Adobe's programs store CMYK inverted, and leave their marker.
    const bool inverted = raster.components == 4 && reader.saw_Adobe_marker != 0;
    if (may_pass) {
        raster.coding = Raster::Coding::jpeg;
        raster.inverted = inverted;
        raster.data = bytes;
        return raster;
    }
    const std::size_t row_size = std::size_t{raster.width} * static_cast<std::size_t>(raster.components);
    raster.data.resize(row_size * raster.height);
    file.attempt([&] {
        jpeg_start_decompress(&reader);
        for (std::size_t y = 0; y < raster.height; ++y) {
            auto* row = reinterpret_cast<JSAMPROW>(raster.data.data() + (y * row_size));
            jpeg_read_scanlines(&reader, &row, 1);
        }
    });
    for (char& sample : raster.data) {
        sample = inverted ? static_cast<char>(~sample) : sample;
    }
    return raster;
}

} // namespace quoin::image
