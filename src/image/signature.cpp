#include "image/signature.h"

namespace quoin::image {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::size_t offset;
    std::string_view mark;

    [[nodiscard]] bool is_in(std::string_view bytes) const {
        return offset <= bytes.size() && bytes.substr(offset).starts_with(mark);
    }
};

struct Readable {
    Signature signature;
    Format format;
};

constexpr Readable readable_formats[] = {
    {{0, "\x89PNG"}, Format::png},  {{0, "\xFF\xD8"}, Format::jpeg},     {{0, "II*\0"sv}, Format::tiff},
    {{0, "MM\0*"sv}, Format::tiff}, {{0, "II+\0"sv}, Format::tiff},      {{0, "MM\0+"sv}, Format::tiff},
    {{8, "WEBPVP8"}, Format::webp}, {{0, "GIF8"}, Format::other_raster}, {{0, "BM"}, Format::other_raster},
};

struct Unreadable {
    Signature signature;
    std::string_view name;
    std::string_view cure;
};

constexpr std::string_view cure_for_pixels = "convert it to PNG or JPEG";
constexpr std::string_view cure_for_drawings = "convert it to SVG or PDF, as with Inkscape or LibreOffice";
constexpr std::string_view cure_for_postscript = "convert it to PDF, as with epstopdf or ps2pdf -dEPSCrop";

constexpr Unreadable unreadable_formats[] = {
    {{0, "%!"}, "EPS or PostScript", cure_for_postscript},
    {{0, "\x04%!"}, "EPS or PostScript", cure_for_postscript},
    {{0, "\xC5\xD0\xD3\xC6"}, "EPS", cure_for_postscript}, // with a preview
    {{4, "ftypavi"}, "AVIF", cure_for_pixels},
    {{4, "ftyphe"}, "HEIC", cure_for_pixels},
    {{4, "ftypmif1"}, "HEIF (HEIC or AVIF)", cure_for_pixels},
    {{4, "ftypmsf1"}, "HEIF (HEIC or AVIF)", cure_for_pixels},
    {{4, "ftyp"}, "MP4 or QuickTime", "save one frame as PNG or JPEG"},
    {{0, "\xFF\x0A"}, "JPEG XL", cure_for_pixels},
    {{4, "JXL \r\n"}, "JPEG XL", cure_for_pixels},
    {{4, "jP  \r\n"}, "JPEG 2000", cure_for_pixels},
    {{0, "\xFF\x4F\xFF\x51"}, "JPEG 2000", cure_for_pixels},
    {{0, "II\xBC"}, "JPEG XR", cure_for_pixels},
    {{0, "\x97JB2"}, "JBIG2", "convert it to TIFF or PNG"},
    {{0, "\xD7\xCD\xC6\x9A"}, "WMF", cure_for_drawings},
    {{0, "\1\0\x09\0"sv}, "WMF", cure_for_drawings},
    {{0, "\2\0\x09\0"sv}, "WMF", cure_for_drawings},
    {{40, " EMF"}, "EMF", cure_for_drawings},
    {{8, "CDR"}, "CorelDRAW", cure_for_drawings},
    {{0, "BEGMF"}, "CGM", cure_for_drawings},
    {{0, "8BPS"}, "Photoshop (PSD)", "export it as TIFF, PNG or JPEG"},
    {{0, "gimp xcf"}, "GIMP (XCF)", "export it as TIFF, PNG or JPEG"},
    {{0, "AT&TFORM"}, "DjVu", "convert it to PDF"},
    {{0, "\x76\x2F\x31\x01"}, "OpenEXR", cure_for_pixels},
    {{0, "qoif"}, "QOI", cure_for_pixels},
    {{0, "DDS "}, "DDS", cure_for_pixels},
    {{0, "\0\0\1\0"sv}, "Windows icon (ICO)", cure_for_pixels},
    {{0, "\x0A\x05\x01"}, "PCX", cure_for_pixels},
    {{0, "/* XPM"}, "XPM", cure_for_pixels},
    {{0, "PK\3\4"}, "ZIP, such as an office document", "export the picture as PDF, SVG or PNG"},
    {{0, "version https://git-lfs"}, "Git LFS pointer", "fetch the picture with git lfs pull"},
};

bool is_netpbm(std::string_view bytes) {
    return bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7' &&
           " \t\r\n"sv.find(bytes[2]) != std::string_view::npos;
}

} // namespace

Format raster_format_of(std::string_view bytes) {
    for (const Readable& each : readable_formats) {
        if (each.signature.is_in(bytes)) {
            return each.format;
        }
    }
    return Format::missing;
}

bool looks_like_xml(std::string_view bytes) {
    // Byte order marks, the zeros of UTF-16 and UTF-32, and white space
    const std::size_t first = bytes.find_first_not_of("\xEF\xBB\xBF\xFE\xFF\0 \t\r\n"sv);
    const bool is_box = Signature{4, "ftyp"}.is_in(bytes); // its length, which comes first, may be that of '<'
    return first != std::string_view::npos && bytes[first] == '<' && !is_box;
}

std::string refusal_of(std::string_view bytes) {
    const auto refusal = [](std::string_view name, std::string_view cure) {
        return "Quoin does not read its format, " + std::string(name) + "; " + std::string(cure);
    };
    for (const Unreadable& each : unreadable_formats) {
        if (each.signature.is_in(bytes)) {
            return refusal(each.name, each.cure);
        }
    }
    if (is_netpbm(bytes)) {
        return refusal("Netpbm (PBM, PGM or PPM)", cure_for_pixels);
    }
    return bytes.empty() ? "the file is empty"
                         : "it is not PNG, JPEG, TIFF, WebP, GIF, BMP, PDF or SVG; convert it to one of these";
}

} // namespace quoin::image
