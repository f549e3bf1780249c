#include "font/file.h"

#include "base/diagnostics.h"
#include "font/freetype.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <freetype/tttables.h>
#include <utility>

namespace quoin::font {
namespace {

using namespace std::string_view_literals;

enum class Storage : std::uint8_t { plain, packed, convertible, bitmap, metrics };

struct Format {
    std::string_view signature;
    std::string_view name;
    Storage storage;
};

constexpr std::array<Format, 19> formats{{
    {"\0\1\0\0"sv, "TrueType", Storage::plain},
    {"true", "TrueType", Storage::plain},
    {"OTTO", "OpenType", Storage::plain},
    {"ttcf", "TrueType collection", Storage::plain},
    {"\0\0\1\0"sv, "Macintosh resource", Storage::plain},
    {"wOFF", "WOFF", Storage::packed},
    {"wOF2", "WOFF2", Storage::packed},
    {"\x80\x01", "Type 1", Storage::convertible},
    {"%!PS-Adobe-3.0 Resource-CIDFont", "CID-keyed Type 1", Storage::convertible},
    {"%!PS-TrueType", "Type 42", Storage::convertible},
    {"%!", "Type 1", Storage::convertible},
    {"\1\0\4"sv, "bare CFF", Storage::convertible},
    {"PFR0", "PFR", Storage::convertible},
    {"STARTFONT", "BDF", Storage::bitmap},
    {"\1fcp", "PCF", Storage::bitmap},
    {"\x1F\x8B", "compressed PCF", Storage::bitmap},
    {"MZ", "Windows FON", Storage::bitmap},
    {"StartFontMetrics", "Type 1 (AFM)", Storage::metrics},
    {"<?xml", "XML", Storage::metrics},
}};

/// Far above any real font, so that a small file cannot ask for gigabytes.
constexpr std::uint32_t largest_unpacked = 256U << 20U;

/// Zero beyond the end.
std::uint32_t number_at(std::string_view bytes, std::size_t offset, std::size_t size = 4) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < size && offset + size <= bytes.size(); ++i) {
        value = (value << 8U) | static_cast<unsigned char>(bytes[offset + i]);
    }
    return value;
}

Blob blob_of(const std::string& path) {
    std::error_code error; // a pipe or a device might never end
    return Blob(std::filesystem::is_regular_file(path, error) ? hb_blob_create_from_file(path.c_str())
                                                              : hb_blob_get_empty());
}

const Format* format_of(std::string_view bytes) {
    const auto found = std::ranges::find_if(formats, [&](const Format& it) { return bytes.starts_with(it.signature); });
    return found != formats.end() ? &*found : nullptr;
}

std::optional<std::string> refusal(const std::string& path, std::string_view bytes) {
    constexpr std::size_t eot_signature = 34;
    const std::string instead = "; give a TrueType, OpenType, WOFF or WOFF2 font instead";
    const Format* format = format_of(bytes);
    if (format == nullptr) {
        const bool is_eot = bytes.substr(std::min(eot_signature, bytes.size())).starts_with("LP");
        return path + (is_eot ? " is an Embedded OpenType font" : " is damaged, unreadable or not a font") + instead;
    }
    const std::string name(format->name);
    switch (format->storage) {
    case Storage::convertible:
        return path + " is a " + name + " font; convert it to OpenType, for example with FontForge";
    case Storage::bitmap: return path + " is a " + name + " bitmap font" + instead;
    case Storage::metrics: return path + " is an " + name + " file without outlines" + instead;
    default: return std::nullopt;
    }
}

/// Where the directory of a face says that a table is. Both are zero if it has none.
struct Extent {
    std::size_t offset = 0;
    std::size_t size = 0;
};

Extent find_table(std::string_view bytes, unsigned index, std::string_view tag) {
    constexpr std::size_t header_size = 12;
    constexpr std::size_t record_size = 16;
    const std::size_t start = bytes.starts_with("ttcf") ? number_at(bytes, header_size + (std::size_t{4} * index)) : 0;
    for (std::size_t i = 0; i < number_at(bytes, start + 4, 2); ++i) {
        const std::size_t record = start + header_size + (i * record_size);
        if (record + record_size <= bytes.size() && bytes.substr(record, 4) == tag) {
            return {number_at(bytes, record + 8), number_at(bytes, record + 12)};
        }
    }
    return {};
}

/// In a font that it rebuilds from WOFF2, FreeType 2.12 lets the last glyph end beyond the glyf table. HarfBuzz would
/// take that glyph for an empty one.
void mend_last_location(std::string& bytes) {
    constexpr std::size_t index_to_loc_format = 50;
    const bool is_long = number_at(bytes, find_table(bytes, 0, "head").offset + index_to_loc_format, 2) != 0;
    const std::size_t width = is_long ? 4 : 2;
    const std::size_t limit = find_table(bytes, 0, "glyf").size / (is_long ? 1 : 2);
    const Extent locations = find_table(bytes, 0, "loca");
    const std::size_t end = locations.offset + locations.size;
    if (locations.size >= width && number_at(bytes, end - width, width) > limit) {
        for (std::size_t i = 0; i < width; ++i) {
            bytes[end - 1 - i] = static_cast<char>(limit >> (8 * i));
        }
    }
}

/// FreeType rebuilds the plain font when it opens a WOFF or WOFF2 file. Empty if it cannot.
Blob unpacked(Blob file, unsigned index) {
    constexpr std::size_t total_size = 16; // its place in both headers
    if (number_at(bytes_of(file), total_size) > largest_unpacked) {
        return Blob(hb_blob_get_empty());
    }
    const FreeTypeFace face(std::move(file), index);
    FT_ULong size = 0;
    if (face.get() == nullptr || FT_Load_Sfnt_Table(face.get(), 0, 0, nullptr, &size) != 0) {
        return Blob(hb_blob_get_empty());
    }
    std::string bytes(size, '\0');
    FT_Load_Sfnt_Table(face.get(), 0, 0, reinterpret_cast<FT_Byte*>(bytes.data()), &size);
    mend_last_location(bytes);
    return Blob(hb_blob_create(bytes.data(), static_cast<unsigned>(size), HB_MEMORY_MODE_DUPLICATE, nullptr, nullptr));
}

/// HarfBuzz reads what is left of a file that was cut short, and the lost glyphs would be blank.
bool is_cut_short(std::string_view bytes, unsigned index) {
    constexpr std::array needed{"glyf"sv, "loca"sv, "CFF "sv, "CFF2"sv, "cmap"sv, "hmtx"sv, "gvar"sv};
    return std::ranges::any_of(needed, [&](std::string_view tag) {
        const Extent table = find_table(bytes, index, tag);
        return table.offset + table.size > bytes.size();
    });
}

} // namespace

std::optional<std::string> foreign_format(const std::string& path) {
    return refusal(path, bytes_of(blob_of(path)));
}

std::string_view picture_table(hb_face_t* face) {
    for (const char* tag : {"COLR", "CBDT", "sbix", "SVG"}) {
        if (has_table(face, tag)) {
            return tag;
        }
    }
    return {};
}

hb_face_t* read_face(const std::string& path, int index) {
    Blob file = blob_of(path);
    if (const std::optional<std::string> reason = refusal(path, bytes_of(file))) {
        throw Error(*reason);
    }
    const Format& format = *format_of(bytes_of(file));
    auto member = static_cast<unsigned>(index);
    if (format.storage == Storage::packed) {
        file = unpacked(std::move(file), std::exchange(member, 0));
    }
    Owned<hb_face_t, hb_face_destroy> face(hb_face_create(file.get(), member));
    const auto has = [&](const char* tag) { return has_table(face.get(), tag); };
    const bool has_outlines = (has("glyf") && has("loca")) || has("CFF") || has("CFF2");
    if (const std::string_view table = picture_table(face.get()); !has_outlines && !table.empty()) {
        throw Error(path + " is a colour font (" + std::string(table) +
                    ") without outlines; give a monochrome font, such as Noto Emoji, instead");
    }
    if (!has_outlines && (has("EBDT") || has("bdat"))) {
        throw Error(path + " is an OpenType bitmap font; give a font with outlines instead");
    }
    if (!has_outlines || !has("head") || !has("hmtx") || hb_face_get_glyph_count(face.get()) == 0 ||
        is_cut_short(bytes_of(file), member)) {
        throw Error(path + " is a damaged " + std::string(format.name) + " font; replace it with a sound copy");
    }
    return face.release();
}

} // namespace quoin::font
