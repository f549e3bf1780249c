#include "base/printable.h"

#include <bit>

namespace quoin {
namespace {

/// Zero unless the text starts with a whole character that is no control.
std::size_t size_of_character(std::string_view text) {
    const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
    const auto size = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text[0])));
    if (size == 0) {
        return byte(0) >= ' ' && byte(0) != 0x7F ? 1 : 0;
    }
    char32_t character = byte(0) & (0x7FU >> size);
    for (std::size_t i = 1; i < size; ++i) {
        if ((byte(i) & 0xC0U) != 0x80U) {
            return 0;
        }
        character = (character << 6U) | (byte(i) & 0x3FU);
    }
    const char32_t least = size == 2 ? 0xA0 : (size == 3 ? 0x800 : 0x10000);
    return size <= 4 && character >= least && character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF) ? size
                                                                                                                  : 0;
}

} // namespace

std::string printable(std::string_view text) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string result;
    while (!text.empty()) {
        const std::size_t size = size_of_character(text);
        const auto byte = static_cast<unsigned char>(text[0]);
        result += size > 0 ? std::string(text.substr(0, size)) : std::string{'%', digits[byte / 16], digits[byte % 16]};
        text.remove_prefix(size > 0 ? size : 1);
    }
    return result;
}

} // namespace quoin
