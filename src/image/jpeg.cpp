// JPEG data goes into the PDF as it is, so only its header is read.
#include "image/formats.h"

#include <csetjmp>
#include <cstdio>

// It needs <cstdio> first.
#include <jpeglib.h>

namespace quoin::image {
namespace {

constexpr double centimetres_per_inch = 2.54;

struct Facts {
    Header header;
    int components = 0;
    bool adobe = false;
};

struct Escape {
    jpeg_error_mgr manager;
    std::jmp_buf target;
};

Facts read_facts(std::string_view bytes) {
    jpeg_decompress_struct reader{};
    Escape escape{};
    reader.err = jpeg_std_error(&escape.manager);
    escape.manager.error_exit = [](j_common_ptr common) {
        std::longjmp(reinterpret_cast<Escape*>(common->err)->target, 1);
    };
    escape.manager.output_message = [](j_common_ptr) {};
    if (setjmp(escape.target) != 0) {
        jpeg_destroy_decompress(&reader);
        throw Error("the JPEG file is damaged");
    }
    jpeg_create_decompress(&reader);
    jpeg_mem_src(&reader, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
    jpeg_read_header(&reader, TRUE);
    const double unit = reader.density_unit == 2 ? centimetres_per_inch : reader.density_unit;
    const Facts facts{{reader.image_width, reader.image_height, reader.X_density * unit, reader.Y_density * unit},
                      reader.num_components,
                      reader.saw_Adobe_marker != 0};
    const std::string_view scans = bytes.substr(bytes.size() - std::min(reader.src->bytes_in_buffer, bytes.size()));
    const bool usable = reader.arith_code == 0 && facts.components != 2 && facts.components <= 4;
    jpeg_destroy_decompress(&reader);
    if (!usable || scans.rfind("\xFF\xD9") == std::string_view::npos) {
        throw Error(usable ? "the JPEG file is cut short" : "PDF does not allow this kind of JPEG");
    }
    return facts;
}

} // namespace

Header jpeg_header(std::string_view bytes) {
    return read_facts(bytes).header;
}

Raster decode_jpeg(std::string_view bytes) {
    const Facts facts = read_facts(bytes);
    // Adobe's programs store CMYK inverted, and leave their marker.
    return {facts.header.width,
            facts.header.height,
            Raster::Coding::jpeg,
            facts.components,
            8,
            facts.components == 4 && facts.adobe,
            {},
            std::string(bytes)};
}

} // namespace quoin::image
