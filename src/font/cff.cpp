#include "font/cff.h"

#include <algorithm>
#include <vector>

namespace quoin::font {
namespace {

using namespace std::string_view_literals;

// Operators of charstrings
constexpr char rlineto = 5;
constexpr char rrcurveto = 8;
constexpr char endchar = 14;
constexpr char rmoveto = 21;

// Keys of dictionaries
constexpr std::string_view font_bbox_key = "\x05";
constexpr std::string_view charset_key = "\x0F";
constexpr std::string_view charstrings_key = "\x11";
constexpr std::string_view private_key = "\x12";
constexpr std::string_view default_width_key = "\x14";
constexpr std::string_view nominal_width_key = "\x15";
constexpr std::string_view cid_count_key = "\x0C\x22";
constexpr std::string_view fd_array_key = "\x0C\x24";
constexpr std::string_view fd_select_key = "\x0C\x25";

/// The entry ROS with 391, 392 and 0: the font's own two strings, Adobe and Identity, and the supplement. veraPDF
/// expects these numbers in their shortest form.
constexpr std::string_view identity_ordering = "\xF8\x1B\xF8\x1C\x8B\x0C\x1E";

std::string big_endian(std::size_t value, int size) {
    std::string bytes;
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
        bytes += static_cast<char>(value >> shift);
    }
    return bytes;
}

/// Each number takes five bytes, so a dictionary's size is known before the offsets in it are.
template <class... Numbers>
std::string dict_entry(std::string_view key, Numbers... numbers) {
    return (('\x1D' + big_endian(static_cast<std::size_t>(numbers), 4)) + ...) + std::string(key);
}

/// Dictionaries and charstrings share this form. In the longer one, FreeType 2.12 misreads the sign.
std::string short_number(int value) {
    return '\x1C' + big_endian(static_cast<std::size_t>(std::clamp(value, -32'768, 32'767)), 2);
}

std::string index_of(const std::vector<std::string>& items) {
    std::string bytes = big_endian(items.size(), 2);
    if (items.empty()) {
        return bytes;
    }
    constexpr int offset_size = 4;
    bytes += big_endian(offset_size, 1) + big_endian(1, offset_size);
    std::string data;
    for (const std::string& item : items) {
        data += item;
        bytes += big_endian(data.size() + 1, offset_size);
    }
    return bytes + data;
}

} // namespace

void Charstring::operand(int value) {
    constexpr int one_byte_reach = 107;
    constexpr int one_byte_zero = 139;
    if (std::abs(value) <= one_byte_reach) {
        bytes_ += static_cast<char>(value + one_byte_zero);
    } else {
        bytes_ += short_number(value);
    }
}

void Charstring::step_to(Point to) {
    operand(to.x - pen_.x);
    operand(to.y - pen_.y);
    pen_ = to;
}

void Charstring::move_to(Point to) {
    step_to(to);
    bytes_ += rmoveto;
}

void Charstring::line_to(Point to) {
    step_to(to);
    bytes_ += rlineto;
}

void Charstring::curve_to(Point first, Point second, Point to) {
    step_to(first);
    step_to(second);
    step_to(to);
    bytes_ += rrcurveto;
}

std::string Charstring::finished() const {
    return bytes_ + endchar;
}

std::string write_cff(std::string_view name, std::span<const CffGlyph> glyphs, const std::array<int, 4>& bounds) {
    std::string charset(1, '\0'); // format 0: the CID of each glyph but the first
    std::vector<std::string> programs;
    for (const CffGlyph& glyph : glyphs) {
        charset += programs.empty() ? "" : big_endian(glyph.cid, 2);
        programs.push_back(glyph.charstring);
    }
    const std::string fd_select(glyphs.size() + 1, '\0'); // format 0: every glyph has the first font dictionary
    const std::string charstrings = index_of(programs);
    std::string box;
    for (const int bound : bounds) {
        box += short_number(bound);
    }
    box += font_bbox_key;
    const std::string private_dict = dict_entry(default_width_key, 0) + dict_entry(nominal_width_key, 0);

    // The parts above follow the front in that order, and the array of font dictionaries comes last.
    const auto front = [&](std::size_t size) {
        const std::size_t charstrings_at = size + charset.size() + fd_select.size();
        const std::string top = std::string(identity_ordering) + dict_entry(cid_count_key, glyphs.back().cid + 1) +
                                box + dict_entry(charset_key, size) + dict_entry(fd_select_key, size + charset.size()) +
                                dict_entry(charstrings_key, charstrings_at) +
                                dict_entry(fd_array_key, charstrings_at + charstrings.size() + private_dict.size());
        return std::string("\1\0\4\4"sv) + index_of({std::string(name)}) + index_of({top}) +
               index_of({"Adobe", "Identity"}) + index_of({});
    };
    const std::string start = front(front(0).size()) + charset + fd_select + charstrings;
    return start + private_dict + index_of({dict_entry(private_key, private_dict.size(), start.size())});
}

} // namespace quoin::font
